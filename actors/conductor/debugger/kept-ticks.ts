import { STAGES, type Stage } from '../../../machines/stages.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import type { ChangeOrigin } from '../../protocol/changes.ts';
import type { ChangeLog, Span } from './change-log.ts';
import type { DebugParts } from './parts.ts';
import type { NotedChange, Subject } from './subjects.ts';

/** The start of a tick, or with a stage, the end of that stage in it. */
export interface Point {
  readonly tick: number;
  readonly stage?: Stage;
}

export function isBy(change: ChangeOrigin, { tick, stage }: Point): boolean {
  if (change.tick !== tick || change.stage === null) return change.tick <= tick;
  return stage !== undefined && STAGES.indexOf(change.stage) <= STAGES.indexOf(stage);
}

/** Where the live game is, and which of its ticks can be asked about. */
export class KeptTicks {
  readonly #live: DebugParts;

  constructor(live: DebugParts) {
    this.#live = live;
  }

  get first(): number {
    return this.#live.history.first;
  }

  /** The tick after the last that is known to end. The last one with input may be under way, or have hung or faulted. */
  get end(): number {
    const { world, history } = this.#live;
    const last = history.end - 1;
    // A recording has a mark where it was saved.
    const savedIn = last > history.first && history.marks.has(last) && !history.marks.has(history.end);
    const unfinished = world.newTick?.tick === last || (savedIn && history.checkpointFor(last).tick !== last);
    return Math.max(world.tick, unfinished ? last : history.end);
  }

  /** What the game shows. */
  get now(): Point {
    const { world, engine, driver } = this.#live;
    const { stage } = driver;
    const inTick = engine.state === 'paused' && stage !== 'idle' && stage !== 'swap';
    return inTick ? { tick: world.tick, stage } : { tick: world.tick };
  }

  /** The spans from one checkpoint to the next in which a subject can have changed, ascending. */
  spansOf(subject: Subject, end: number = this.end): Span[] {
    const { world, history } = this.#live;
    const spans: Span[] = [];
    let after: Uint32Array | undefined = world.tick >= end ? world.slots.generations.past.array : undefined;
    for (let to = end; to > history.first;) {
      const { tick, generations } = history.checkpointFor(to - 1);
      if (subject.mayChange(generations, after)) spans.unshift([tick, to]);
      [to, after] = [tick, generations];
    }
    return spans;
  }

  /** The spans that a log needs and lacks, ascending. None reaches over a checkpoint. */
  gapsOf(log: ChangeLog, end: number = this.end): Span[] {
    return this.spansOf(log.subject, end).flatMap((span) => log.gapsIn(span));
  }

  /** The tick before which the changes up to a point lie, as far as they are in ticks that have ended. */
  endFor({ tick, stage }: Point): number {
    return Math.min(this.end, stage ? tick + 1 : tick);
  }

  lacksUnfinished({ unfinished }: ChangeLog, { tick, stage }: Point): boolean {
    return stage !== undefined && tick >= this.end && (unfinished?.tick !== tick || unfinished.stage !== stage);
  }

  /** The changes found so far up to a point, oldest first. */
  changesBy(log: ChangeLog, point: Point): NotedChange[] {
    const unfinished = log.unfinished?.tick === this.end ? log.unfinished.changes : [];
    const found = log.stretches.map(({ changes }) => changes);
    const all = this.#origin(log.subject).concat(...found, unfinished);
    all.length = all.findLastIndex((change) => isBy(change, point)) + 1;
    return all;
  }

  /** Whether the last of `changesBy` is the last that there is, or there is known to be none. */
  knowsLast(log: ChangeLog, point: Point): boolean {
    if (this.lacksUnfinished(log, point)) return false;
    const gap = this.gapsOf(log, this.endFor(point)).at(-1);
    return !gap || gap[1] <= (this.changesBy(log, point).at(-1)?.tick ?? -1);
  }

  /** How the subject came by the value that it has as the ticks kept begin, if nothing lies before those. */
  #origin(subject: Subject): NotedChange[] {
    const { history } = this.#live;
    const start = history.checkpointFor(history.first);
    const [tick, after] = [start.tick, subject.savedIn(start)];
    if (tick !== history.began || after === undefined) return [];
    if (tick > 0) return [{ tick, stage: null, cause: 'restore', before: undefined, after }];
    if (isSame(subject.initial, after)) return [];
    const change = { tick, stage: null, before: subject.initial, after };
    // A start is fresh unless the first setup has had something from outside, such as what storage held.
    if (subject.filledBy === 'engine' || (subject.filledBy === 'storage' && !history.fresh))
      return [{ ...change, cause: 'engine' }];
    return [{ ...change, cause: 'setup', by: start.values.scene as string }];
  }
}
