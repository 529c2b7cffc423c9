import type { ChangeOrigin, EntityId } from '../../protocol/changes.ts';
import type { ComponentValues } from '../inspection/entities.ts';
import type { ChangeLog, Span } from './change-log.ts';
import { isBy, type KeptTicks, type Point } from './kept-ticks.ts';
import { plotOf, type Plot } from './plot.ts';
import type { NotedChange } from './subjects.ts';
import { differencesOf, textOf, type Difference } from './value-text.ts';
import { isBranch } from './values.ts';

/** A change as the inspector shows it. Values go as short texts, since one may be a whole store. */
export interface ShownChange extends ChangeOrigin {
  readonly differences: readonly Difference[];
}

interface Progress {
  /** The share of the ticks that it needs that have been replayed. */
  readonly done: number;
  readonly problem?: string;
}

export interface ValueReport extends Progress {
  readonly text: string;
  /** The first of the keys inside the value. */
  readonly keys: readonly string[];
  readonly plot: Plot;
  /** The latest changes up to now, newest first. Absent until the last one is known. */
  readonly changes?: readonly ShownChange[];
  /** The first change after now, in a game that has been taken back. */
  readonly next?: ShownChange;
}

export interface LifeReport extends Progress {
  readonly spawned?: ChangeOrigin;
  readonly despawned?: ChangeOrigin & { readonly parent?: EntityId };
  /** Its last fields, if it has been despawned. */
  readonly components?: readonly ComponentValues[];
}

const CHANGES_SHOWN = 12;
const KEYS_SHOWN = 200;

export function originOf({ tick, stage, cause, by }: ChangeOrigin): ChangeOrigin {
  return { tick, stage, cause, ...(by !== undefined && { by }) };
}

export function shownChange(change: NotedChange): ShownChange {
  return { ...originOf(change), differences: differencesOf(change.before, change.after) };
}

const lengthOf = (spans: readonly Span[]): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);

function progressOf(kept: KeptTicks, log: ChangeLog, end: number): Progress {
  const needed = lengthOf(kept.spansOf(log.subject, end));
  return { done: needed > 0 ? 1 - lengthOf(kept.gapsOf(log, end)) / needed : 1, problem: log.problem?.error.message };
}

/** A point after every change that can be asked about. */
const lastPoint = (kept: KeptTicks): Point => (kept.now.tick < kept.end ? { tick: kept.end } : kept.now);

export function lifeReport(kept: KeptTicks, log: ChangeLog): LifeReport {
  const changes = kept.changesBy(log, lastPoint(kept));
  const [spawned, despawned] = [changes.find(({ after }) => after), changes.find(({ before }) => before)];
  return {
    ...progressOf(kept, log, kept.end),
    spawned: spawned && originOf(spawned),
    despawned: despawned && { ...originOf(despawned), parent: despawned.parent },
    components: despawned?.components,
  };
}

export interface ValueView {
  /** The changes are those up to `point`, and the progress that of the ticks before `end`. */
  readonly point: Point;
  readonly end: number;
  readonly value: unknown;
  readonly span: Span;
  readonly width: number;
}

export function valueReport(
  kept: KeptTicks,
  log: ChangeLog,
  { point, end, value, span, width }: ValueView,
): ValueReport {
  // The changes before a gap are not the ones that came just before those after it.
  const since = kept.gapsOf(log, kept.endFor(point)).at(-1)?.[1] ?? 0;
  const latest = kept.changesBy(log, point).slice(-CHANGES_SHOWN);
  const changes = latest.filter(({ tick }) => tick >= since).reverse();
  const later = log.stretches.find(({ from, to }) => from <= point.tick && point.tick < to);
  const next = point.tick < end ? later?.changes.find((change) => !isBy(change, point)) : undefined;
  const keys = isBranch(value) ? Object.keys(value).slice(0, KEYS_SHOWN) : [];
  return {
    ...progressOf(kept, log, end),
    text: textOf(value, 200),
    keys,
    plot: plotOf(log.stretches, span, width),
    changes: kept.knowsLast(log, point) ? changes.map(shownChange) : undefined,
    next: next && shownChange(next),
  };
}
