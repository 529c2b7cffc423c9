import { deserialize, serialize } from 'node:v8';
import type { Game } from '../../../../src/core/game/game.ts';
import { Playthrough, type Moment, type PlaythroughOptions } from '../../play/playthrough.ts';
import { ticksOf, type Path } from '../../play/step.ts';
import { problemOf } from '../../problems/problem.ts';
import { Watcher } from '../../problems/watcher.ts';
import { shrink } from '../../shrinking/shrink.ts';
import { NOTHING_LEARNT, playBurst, playPlainly } from './burst.ts';
import { GameInput } from '../input/game-input.ts';
import { findSteering, type Steering } from '../input/steering.ts';
import { JobPlay, TICKS_A_CHECKPOINT, type Fork, type LaneParts, type PlayLog } from './job-play.ts';
import type { Job, Lane, Outcome } from './jobs.ts';
import { Observer } from '../situations/observer.ts';

/** Goes to a job's situation. That went well once, so it fails only in a game that is not deterministic. */
async function playLead(play: JobPlay): Promise<void> {
  const [{ moment, lead }, { playthrough, log }] = [play.job, play.parts];
  log?.begin();
  await playthrough.restore(moment ? (deserialize(moment) as Moment) : playthrough.start);
  try {
    for (const step of lead) await playthrough.play(step);
    play.beginTrail();
  } catch (error) {
    play.found = { problem: problemOf(error, playthrough.world.tick), path: [] };
  }
}

/** Looks for the avatar, and comes back. */
async function probe(play: JobPlay, here: Fork): Promise<Steering | undefined> {
  const [{ input, observer }, { space }, before] = [play.parts, play.parts.observer, play.ticks];
  const steering = await findSteering(input.view, input.controls(), async (step) => {
    if (!play.found) await play.returnTo(here);
    for (const each of [{ ticks: 1 }, step]) if (!play.found) await play.play(each);
    return !play.found && observer.spaceNow() === space;
  });
  if (play.ticks > before && !play.found) await play.returnTo(here);
  return steering;
}

/** Plays jobs on this thread, one at a time. What it gives hangs only on the job and on what is known. */
export class BurstPlayer implements Lane {
  readonly #parts: LaneParts;
  readonly #known = new Map<number, number>();
  #turn: Promise<unknown> = Promise.resolve();

  static async open(game: Game, options: PlaythroughOptions, log?: PlayLog): Promise<BurstPlayer> {
    const playthrough = await Playthrough.open(game, options);
    try {
      return new BurstPlayer(playthrough, log);
    } catch (error) {
      await playthrough.stop();
      throw error;
    }
  }

  private constructor(playthrough: Playthrough, log: PlayLog | undefined) {
    const watcher = new Watcher(playthrough);
    const input = new GameInput(playthrough, playthrough.game.explore?.events ?? []);
    const observer = new Observer(playthrough, input, watcher, this.#known);
    this.#parts = { playthrough, watcher, input, observer, log };
    playthrough.onTick = (): void => log?.tick();
  }

  play(job: Job, news: readonly number[]): Promise<Outcome> {
    return this.#inTurn(() => {
      for (let at = 0; at < news.length; at += 2) this.#known.set(news[at], news[at + 1]);
      return this.#playJob(job);
    });
  }

  shrink(...args: Parameters<Lane['shrink']>): Promise<Path | undefined> {
    return this.#inTurn(() => shrink(this.#parts.playthrough, ...args));
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#parts.playthrough.stop());
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async #playJob(job: Job): Promise<Outcome> {
    const [play, { observer }] = [new JobPlay(job, this.#parts), this.#parts];
    let outcome: typeof NOTHING_LEARNT & Pick<Outcome, 'moment' | 'steering'> = NOTHING_LEARNT;
    if (Date.now() < job.deadline) await playLead(play);
    if (Date.now() < job.deadline && !play.found) {
      const far = ticksOf(job.lead) >= TICKS_A_CHECKPOINT;
      const here = far || job.probe ? play.fork() : undefined;
      const steering = here && job.probe ? await probe(play, here) : undefined;
      const played = job.plain ? playPlainly(play) : playBurst(play, this.#known, steering ?? observer.steering());
      outcome = { ...(await played), steering, moment: here && far ? serialize(here.moment) : undefined };
    }
    const [{ ticks, trails, found }, { visited, gains, clocks }] = [play, observer];
    return { ...outcome, ticks, trails, found, visited: [...visited], gains, clocks };
  }
}
