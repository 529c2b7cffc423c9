import type { Moment, Playthrough } from '../play/playthrough.ts';
import { appendStep, ticksOf, type Path, type Step } from '../play/step.ts';
import { LOOK_EVERY } from '../problems/body-watcher.ts';
import { problemOf, type Problem } from '../problems/problem.ts';
import { Watcher } from '../problems/watcher.ts';

/** The game after the first `steps` steps of the path that last showed the problem. */
interface Saved {
  readonly steps: number;
  readonly moment: Moment;
}

const MOST_SAVED = 32;
const LEAST_TICKS_APART = 16;

/** Tells whether paths lead to one problem. What a path shares with the last that did is not played again. */
export class PathTester {
  /** All that it has run. */
  ticks = 0;
  readonly #playthrough: Playthrough;
  readonly #watcher: Watcher;
  readonly #key: string;
  #known: Path = [];
  #saved: Saved[] = [];

  constructor(playthrough: Playthrough, key: string) {
    this.#playthrough = playthrough;
    this.#watcher = new Watcher(playthrough);
    this.#key = key;
  }

  /** The next path is played from the game's start. */
  forget(): void {
    [this.#known, this.#saved] = [[], []];
  }

  /** Gives the path as far as the problem, if that shows within `most` ticks. Its last step is held while a body is suspect. */
  async test(path: Path, most: number): Promise<Path | undefined> {
    const [playthrough, watcher] = [this.#playthrough, this.#watcher];
    const differs = path.findIndex((step, at) => step !== this.#known[at]);
    const saved = this.#saved.filter(({ steps }) => steps <= (differs < 0 ? path.length - 1 : differs));
    const from = saved.at(-1) ?? { steps: 0, moment: playthrough.start };
    const apart = Math.max(LEAST_TICKS_APART, ticksOf(path) / MOST_SAVED);
    const played = path.slice(0, from.steps);
    await playthrough.restore(from.moment);
    watcher.reset();
    let [total, savedAt] = [ticksOf(played), ticksOf(played)];
    const waitsTo = ticksOf(path) + LOOK_EVERY;
    const held = { ...path.at(-1), events: undefined, wheel: undefined, ticks: LOOK_EVERY };
    for (let at = from.steps; total < most && (total < waitsTo || watcher.suspects()); at++) {
      const step = path.at(at) ?? held;
      const [ticks, problem] = await this.#play({ ...step, ticks: Math.min(step.ticks, most - total) });
      total += ticks;
      if (step === held) appendStep(played, { ...step, ticks });
      else played.push(ticks === step.ticks ? step : { ...step, ticks });
      if (problem && problem.key !== this.#key) return undefined;
      if (problem) return ([this.#known, this.#saved] = [played, saved])[0];
      // A suspect's time is not in a moment.
      if (at >= path.length - 1 || total - savedAt < apart || !playthrough.settled || watcher.suspects()) continue;
      saved.push({ steps: played.length, moment: playthrough.save() });
      savedAt = total;
    }
    return undefined;
  }

  /** The search may have gone on from a body that was not yet lost or stuck for long enough to tell. */
  #problemNow(): Problem | undefined {
    const problem = this.#watcher.afterTick();
    const isSlow = problem?.kind === 'outside' || problem?.kind === 'inWall';
    return isSlow && problem.key !== this.#key ? undefined : problem;
  }

  async #play(step: Step): Promise<[ticks: number, problem: Problem | undefined]> {
    let problem: Problem | undefined;
    let ticks = 0;
    try {
      await this.#playthrough.play(step, () => (ticks++, (problem = this.#problemNow()) !== undefined));
    } catch (error) {
      [problem, ticks] = [problemOf(error, this.#playthrough.world.tick), ticks + 1];
    }
    this.ticks += ticks;
    return [ticks, problem];
  }
}
