import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { RecentCheckpoints } from '../../../src/core/record/recent-checkpoints.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { ConfirmedTick, Parting } from '../../protocol/match.ts';
import { OnlineOutput } from './output/index.ts';
import { HashMarks, shortHash } from './hash-marks.ts';
import type { MatchParts } from './parts.ts';
import { TickRunner } from './tick-runner.ts';
import type { Timeline } from './timeline.ts';

/** How far past what is confirmed a client guesses, before it stands still. */
const MAX_GUESS_SECONDS = 1;
/** The most that is caught up in one go, so that the picture moves meanwhile. */
const MAX_CATCH_UP_SECONDS = 0.5;

/** What the ticks that have become final have shown. */
export interface Outcome {
  readonly parted?: Parting;
  readonly ended?: ConfirmedTick['ended'];
}

/** Runs a client's world ahead of the server on guesses, and again from the first tick that was guessed wrong. */
export class Predictor {
  readonly counts = { rollbacks: 0, ticksRunAgain: 0, longestRollback: 0, stalls: 0 };
  readonly output: OnlineOutput;
  /** Whether the tick under way is being run again. */
  correcting = false;
  readonly #parts: MatchParts;
  readonly #timeline: Timeline;
  readonly #runner: TickRunner;
  readonly #marks: HashMarks;
  readonly #recent: RecentCheckpoints;
  /** A tick that faulted on a guess. Nothing more is guessed until it is confirmed. */
  #faultedAt = -1;
  #guessing = false;
  #restores = -1;

  constructor(parts: MatchParts, timeline: Timeline) {
    const { world, game, drawLists, soundOutput, swap, devices, engine } = (this.#parts = parts);
    this.#timeline = timeline;
    this.#runner = new TickRunner(parts);
    this.#marks = new HashMarks(world, parts.history);
    this.#recent = new RecentCheckpoints(world);
    this.output = new OnlineOutput({ world, game, drawLists, soundOutput, swap, devices });
    engine.excuses = (error): boolean => this.#excuse(error);
  }

  /** Whether the world is where this left it, and not where a `seek` did. */
  get inStep(): boolean {
    const { world, history } = this.#parts;
    return world.restores === this.#restores && world.tick === history.end;
  }

  get started(): boolean {
    return this.#restores >= 0;
  }

  /** Whether the scenes and their loads are as they were at the first tick that a rollback could return to. */
  get scenesAreFinal(): boolean {
    const { world, loadResults } = this.#parts;
    const trees: Tree[] = [world.scene, loadResults.state];
    return trees.every((tree) => this.#recent.valueAt(tree, this.#timeline.final) === tree.past.value);
  }

  async jumpTo(start: Checkpoint): Promise<void> {
    const { world, timeTravel, swap } = this.#parts;
    await timeTravel.setUp({ start });
    this.#timeline.restart(start.tick);
    this.#recent.clear();
    this.#restores = world.restores;
    this.#faultedAt = -1;
    this.output.jumped();
    swap.arrive();
  }

  /** Mends what was guessed wrong, and runs `count` new ticks if it may. The last `due` of those have a time on screen. */
  async advance(count: number, due: number): Promise<Outcome> {
    const { world, game, engine } = this.#parts;
    const timeline = this.#timeline;
    const wrong = timeline.firstWrong(world.tick);
    engine.clock.holding = true;
    if (wrong !== undefined) await this.#rollBack(wrong);
    const from = world.tick;
    const wanted = Math.min(from + Math.min(count, Math.ceil(MAX_CATCH_UP_SECONDS * game.tickRate)), timeline.end);
    const last = Math.min(wanted, timeline.confirmed + Math.ceil(MAX_GUESS_SECONDS * game.tickRate));
    while (world.tick < last) {
      engine.clock.holding = last - world.tick > due;
      if (!(await this.#runTick())) break;
    }
    if (world.tick < wanted) this.counts.stalls += Math.min(due, wanted - world.tick);
    if (world.tick === timeline.end || (wrong !== undefined && world.tick === from)) this.output.rest();
    return this.#finish();
  }

  async #rollBack(tick: number): Promise<void> {
    const { world, history, drawLists, inputStage, loadResults } = this.#parts;
    const present = Math.min(world.tick, this.#timeline.end);
    this.counts.rollbacks++;
    this.counts.ticksRunAgain += present - tick;
    this.counts.longestRollback = Math.max(this.counts.longestRollback, present - tick);
    const scenes = loadResults.state.now.value;
    const scene = world.scene.now.value;
    this.output.rollingBack(tick);
    this.#recent.restore(tick);
    this.#restores = world.restores;
    history.cut(tick);
    inputStage.ran = { before: present, revision: history.revision };
    this.correcting = drawLists.muted = true;
    try {
      while (world.tick < present && (await this.#runTick()));
    } finally {
      this.correcting = drawLists.muted = false;
    }
    this.output.caughtUp();
    if (scenes !== loadResults.state.now.value || scene !== world.scene.now.value) loadResults.updateCache();
  }

  /** Gives whether the tick was run. */
  async #runTick(): Promise<boolean> {
    const { world, history, supervisors } = this.#parts;
    const { tick } = world;
    const { confirmed } = this.#timeline;
    const guessed = tick >= confirmed;
    if (guessed && confirmed <= this.#faultedAt) return false;
    if (guessed) this.#recent.keep();
    this.#guessing = guessed;
    try {
      await this.#runner.run();
    } catch (error) {
      if (this.#faultedAt !== tick || !guessed) throw error;
    } finally {
      this.#guessing = false;
    }
    if (world.tick > tick) return (this.#marks.tickEnded(), true);
    history.cut(tick);
    supervisors.revive();
    return false;
  }

  /** A guess can lead the game where it never really goes, so its code's fault there is not yet one. */
  #excuse(error: unknown): boolean {
    const { world, driver } = this.#parts;
    if (!this.#guessing || !(error instanceof Fault) || error.actor === 'renderer') return false;
    this.#faultedAt = world.tick;
    driver.abort();
    // The runner has no promise yet if the tick has failed at once.
    queueMicrotask(() => this.#runner.abandon(error));
    return true;
  }

  #finish(): Outcome {
    const timeline = this.#timeline;
    const { final } = timeline;
    const finished = timeline.finish(this.#parts.world.tick);
    const ended = timeline.final === timeline.end ? timeline.ended : undefined;
    if (timeline.final === final) return { ended };
    this.#recent.forgetBefore(timeline.final);
    this.output.confirmed(timeline.final);
    let parted: Parting | undefined;
    for (const { tick, hash } of finished) {
      const mark = hash === undefined ? undefined : this.#marks.at(tick + 1);
      if (mark && shortHash(mark) !== hash) parted ??= { tick: tick + 1, pieces: mark.pieces };
    }
    return { parted, ended };
  }
}
