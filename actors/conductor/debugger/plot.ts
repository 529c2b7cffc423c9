import type { Span, Stretch } from './change-log.ts';
import { textOf } from './value-text.ts';

/** The ticks that one column of a plot stands for, and what the value was as they began. */
export interface PlotColumn {
  readonly tick: number;
  /** The value as `tick` began. Absent where it is not there. */
  readonly text?: string;
  /** The first, the least and the greatest of the finite numbers. */
  readonly numbers?: readonly [first: number, least: number, greatest: number];
  /** Whether the value has changed since the last column, even if only for a part of a tick. */
  readonly changed: boolean;
}

export interface Plot {
  /** The first and the last tick. */
  readonly span: Span;
  /** The ticks that each column stands for. Those that have yet to be replayed have no column. */
  readonly step: number;
  readonly columns: readonly PlotColumn[];
}

const MAX_TEXT = 40;

function columnsOf({ from, to, start, changes }: Stretch, [first, last]: Span, step: number): PlotColumn[] {
  const columns: PlotColumn[] = [];
  const end = Math.min(to, last);
  let [value, next] = [start, 0];
  const advance = (tick: number): boolean => {
    const before = next;
    while (next < changes.length && changes[next].tick < tick) value = changes[next++].after;
    return next > before;
  };
  let tick = Math.max(from, first);
  advance(tick);
  for (let changed = false; tick <= end;) {
    // Columns keep their ticks as the plot grows, or its shape would flicker.
    const limit = Math.min(end + 1, (Math.floor(tick / step) + 1) * step);
    const column = { tick, changed, text: value === undefined ? undefined : textOf(value, MAX_TEXT) };
    let numbers: [number, number, number] | undefined;
    for (changed = false; tick < limit; changed = advance(++tick) || changed) {
      if (typeof value !== 'number' || !Number.isFinite(value)) continue;
      numbers = numbers
        ? [numbers[0], Math.min(numbers[1], value), Math.max(numbers[2], value)]
        : [value, value, value];
    }
    columns.push({ ...column, numbers });
  }
  return columns;
}

/** The value at the start of each tick of a span, in at most about `width` columns. */
export function plotOf(stretches: readonly Stretch[], span: Span, width: number): Plot {
  const step = Math.max(1, Math.ceil((span[1] - span[0]) / width));
  return { span, step, columns: stretches.flatMap((stretch) => columnsOf(stretch, span, step)) };
}
