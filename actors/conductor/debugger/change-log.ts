import type { Stage } from '../../../machines/stages.ts';
import type { NotedChange, Subject } from './subjects.ts';

/** The ticks from `from` up to, and not including, `to`. */
export type Span = readonly [from: number, to: number];

/** Ticks in a row that have been replayed. */
export interface Stretch {
  from: number;
  to: number;
  /** The value as `from` began. */
  start: unknown;
  changes: NotedChange[];
}

/** What has been found out about one subject: the ticks that have been replayed for it, and the changes in those. */
export class ChangeLog {
  readonly subject: Subject;
  /** Ascending. No two touch. */
  stretches: Stretch[] = [];
  /** The changes so far in a tick that the game is paused in, and has never ended. */
  unfinished: { readonly tick: number; readonly stage: Stage; readonly changes: NotedChange[] } | undefined;
  /** Why a tick could not be replayed. */
  problem: { readonly tick: number; readonly error: Error } | undefined;

  constructor(subject: Subject) {
    this.subject = subject;
  }

  /** Takes the changes of a tick that it lacked, and the value as that began. */
  add(tick: number, start: unknown, changes: NotedChange[]): void {
    const { stretches } = this;
    let index = stretches.findLastIndex(({ from }) => from <= tick);
    if (stretches[index]?.to !== tick) stretches.splice(++index, 0, { from: tick, to: tick, start, changes: [] });
    const [stretch, next] = [stretches[index], stretches[index + 1]];
    stretch.changes.push(...changes);
    if (++stretch.to !== next?.from) return;
    stretches.splice(index, 2, { ...stretch, to: next.to, changes: stretch.changes.concat(next.changes) });
  }

  forgetFrom(tick: number): void {
    this.stretches = this.stretches.filter(({ from }) => from < tick);
    const last = this.stretches.at(-1);
    if (last && last.to > tick) {
      last.to = tick;
      last.changes.length = last.changes.findLastIndex((change) => change.tick < tick) + 1;
    }
    if (this.unfinished && this.unfinished.tick >= tick) this.unfinished = undefined;
    if (this.problem && this.problem.tick >= tick) this.problem = undefined;
  }

  forgetBefore(tick: number): void {
    this.stretches = this.stretches.filter(({ to }) => to > tick);
    const [first] = this.stretches;
    if (!first || first.from >= tick) return;
    const dropped = first.changes.splice(0, first.changes.findLastIndex((change) => change.tick < tick) + 1);
    first.from = tick;
    if (dropped.length > 0) first.start = dropped.at(-1)!.after;
  }

  /** The parts of a span that have not been replayed. */
  gapsIn([from, to]: Span): Span[] {
    const gaps: Span[] = [];
    let at = from;
    for (const stretch of this.stretches) {
      if (stretch.from > at && at < to) gaps.push([at, Math.min(stretch.from, to)]);
      at = Math.max(at, stretch.to);
    }
    return at < to ? [...gaps, [at, to]] : gaps;
  }
}
