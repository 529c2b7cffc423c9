import { Moves } from '../input/moves.ts';
import { RandomPlayer } from '../input/random-player.ts';
import type { Steering } from '../input/steering.ts';
import { Visits } from '../input/visits.ts';
import type { Fork, JobPlay } from './job-play.ts';
import type { Known } from '../cells/cells.ts';
import type { Outcome } from './jobs.ts';
import { SeededChoice } from '../input/seeded-choice.ts';

type Played = Pick<Outcome, 'style' | 'visits' | 'arrivals' | 'toured' | 'moves'>;

export const NOTHING_LEARNT: Played = { style: {}, visits: [], arrivals: 0, toured: false, moves: [] };

/** A burst that finds something new goes on for at least this long. */
const FOLLOW_UP_TICKS = 60;
/** How long it stays in another space that is known. */
const AWAY_TICKS = 12;
/** In a menu, what answers at all answers at once, so most bursts are this much shorter. */
const MENU_PACE = 0.3;
const TICKS_A_PLAIN_STYLE = 120;

/** Plays at random from a job's situation, in one style, for as long as that seems worth it. */
export async function playBurst(play: JobPlay, known: Known, steering: Steering | undefined): Promise<Played> {
  const [{ job }, { playthrough, input, observer, watcher }] = [play, play.parts];
  const choose = new SeededChoice(job.seed, job.index);
  const [home, began] = [observer.space, play.ticks];
  const visits = job.theme === undefined ? undefined : new Visits(known, job.theme, home, () => observer.themes());
  const pointer = playthrough.step?.pointer;
  const moves = new Moves(input.view, known);
  const player = new RandomPlayer(input, choose, { weights: job.weights, steering, pointer, visits, moves });
  const { approach } = player;
  const inMenu =
    !steering &&
    (playthrough.parts.scenes.overlay !== undefined ||
      !input.view.own.some((table) => input.view.with(table).length > 0));
  const pace = inMenu && choose.chance(0.8) ? MENU_PACE : 1;
  let homeAt = began;
  const forks: (Fork | undefined)[] = visits ? [play.fork()] : [];
  while (!play.found && Date.now() < job.deadline) {
    const [{ space }, { ticks }] = [observer, play];
    if (space === home || !job.spaces.includes(space)) homeAt = ticks;
    const wanted = (space === home && approach?.worthWaiting) || ticks - began < pace * job.ticks;
    const followsUp = ticks < play.majorAt + pace * FOLLOW_UP_TICKS;
    const inTime = ticks - began < job.mostTicks;
    if (!(inTime && (followsUp || (wanted && ticks < homeAt + AWAY_TICKS))) && !watcher.suspects()) {
      const fork = forks.pop();
      if (!inTime || space === home || !fork || !approach?.touring) break;
      // A door or a talk has ended a tour, which goes on from just before that. Each fork serves once: it may be too late.
      await play.returnTo(fork);
      approach.giveUp();
      await play.play(player.next());
      continue;
    }
    if (space === home && approach?.comesNear()) forks.push(play.fork());
    await play.play(player.next(space === home));
  }
  return {
    style: player.style,
    visits: visits?.flags ?? [],
    arrivals: visits?.arrivals ?? 0,
    toured: visits?.done ?? false,
    moves: moves.results,
  };
}

/** Plays on for a job's ticks, in one random style after another, and learns nothing. */
export async function playPlainly(play: JobPlay): Promise<Played> {
  const [{ job }, { playthrough, input, watcher }] = [play, play.parts];
  const choose = new SeededChoice(job.seed, job.index);
  const goesOn = (): boolean =>
    !play.found && Date.now() < job.deadline && (play.ticks < job.ticks || watcher.suspects());
  while (goesOn()) {
    const player = new RandomPlayer(input, choose, { pointer: playthrough.step?.pointer });
    for (const end = play.ticks + TICKS_A_PLAIN_STYLE; play.ticks < end && goesOn();) await play.play(player.next());
  }
  return NOTHING_LEARNT;
}
