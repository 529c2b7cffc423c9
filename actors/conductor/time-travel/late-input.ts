import { EMPTY_FRAME, completeFrame, quietFrame, type InputFrame } from '../../../src/core/input/frame.ts';
import { BEFORE_SETUP } from '../../../src/core/record/checkpoint.ts';
import { RecentCheckpoints } from '../../../src/core/record/recent-checkpoints.ts';
import type { TickInput } from '../../../src/core/record/recording.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { keys } from '../../../src/core/world/keys.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import { SCENE_STATE } from '../scenes/scene-state.ts';
import type { TimeTravel, TimeTravelOptions } from './time-travel.ts';

/** Twice as many ticks are kept as the latest frame has been late by, within these. */
const LEAST_DEPTH = 16;
const MOST_DEPTH = 240;

/** Takes input that is given for a tick, and runs again the ticks that it has changed. */
export class LateInput {
  readonly #options: TimeTravelOptions;
  readonly #travel: TimeTravel;
  readonly #recent: RecentCheckpoints;
  /** The first tick that was run with other input than it now has. */
  #wrong = Infinity;

  constructor(options: TimeTravelOptions, travel: TimeTravel) {
    this.#options = options;
    this.#travel = travel;
    this.#recent = new RecentCheckpoints(options.world);
    this.#recent.depth = LEAST_DEPTH;
  }

  /** `same` says that the tick has been run just as if with this input. Call `catchUp` before anything else. */
  amend(tick: number, input: TickInput, same = this.#ranWith(tick, input)): void {
    const { history, world } = this.#options;
    history.amend(tick, input);
    if (tick >= history.end) return;
    if (same && tick < this.#wrong && this.#standsAfter(tick)) history.revision++;
    else history.invalidate((this.#wrong = Math.min(this.#wrong, tick)));
    if (tick >= world.tick) return;
    this.#recent.depth = Math.min(MOST_DEPTH, Math.max(this.#recent.depth, 2 * (world.tick - tick)));
    this.#recent.keep();
  }

  /** Runs the game again from the first wrong tick to now, unless more input is about to follow. */
  async catchUp(followed?: boolean): Promise<void> {
    const { history, world, playback, engine, cameToRest } = this.#options;
    const tick = this.#wrong;
    if (tick === Infinity) return;
    // A conductor that takes over must have this frame too. A running game tells the host at its next tick.
    if (followed) return engine.state === 'paused' ? cameToRest() : undefined;
    this.#wrong = Infinity;
    await this.#travel.travel(async () => {
      // A running game has gone on meanwhile, and may even have loaded a slot.
      const [from, present] = [Math.max(tick, history.first), world.tick];
      history.invalidate(from);
      if (from > present) return;
      await this.#goBack(from);
      await playback.step(present - world.tick);
    });
  }

  /** To that tick, or to an earlier one if it is not recent. */
  async #goBack(tick: number): Promise<void> {
    const { world, cache, scenes, driver } = this.#options;
    const recent = this.#recent;
    if (!recent.has(tick)) {
      await this.#travel.jumpBefore(tick);
      return recent.keep();
    }
    const trees = [world.scene, world.values.get(SCENE_STATE)?.tree] as Tree[];
    const values = Object.fromEntries(trees.map((tree) => [tree.now.key, recent.valueAt(tree, tick)]));
    await cache.require(scenes.assetsFor({ ...BEFORE_SETUP, values }));
    driver.abort();
    recent.restore(tick);
  }

  /** Any other `setInput` gives up a tick that is half done, and ends a fault. */
  #standsAfter(tick: number): boolean {
    const { world, engine, driver } = this.#options;
    return tick < world.tick && (engine.state === 'running' || (engine.state === 'paused' && driver.stage === 'idle'));
  }

  #ranWith(tick: number, { frame }: TickInput): boolean {
    if (!frame || tick >= this.#options.world.tick || tick >= this.#wrong) return false;
    const [last, ran] = [this.#frameBefore(tick), this.#frameBefore(tick + 1)];
    return last !== undefined && isSame(completeFrame(frame, last), ran);
  }

  /** The frame of the tick before, unless it would take running the game to tell. */
  #frameBefore(tick: number): InputFrame | undefined {
    const { world, history } = this.#options;
    if (this.#recent.has(tick)) return this.#recent.valueAt(world.input, tick);
    const checkpoint = history.checkpointFor(tick);
    let last = (checkpoint.values[keys.input] ?? EMPTY_FRAME) as InputFrame;
    for (let at = checkpoint.tick; at < tick; at++) {
      const { frame, values = {} } = history.inputs.get(at) ?? {};
      last = frame ? completeFrame(frame, last) : ((values[keys.input] as InputFrame | undefined) ?? quietFrame(last));
    }
    return last;
  }
}
