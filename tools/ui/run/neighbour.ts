import { clamp, type Box } from '../model/box.ts';
import type { Direction, Listed } from '../model/state.ts';

type Stop = Box & Pick<Listed, 'id' | 'lists' | 'visible' | 'focusable'>;

/** A box's ends along a direction, growing that way, and across it. */
interface Span {
  readonly near: number;
  readonly far: number;
  readonly from: number;
  readonly to: number;
}

export const isUpright = (direction: Direction): boolean => direction === 'up' || direction === 'down';

function spanOf({ x, y, width, height }: Box, direction: Direction): Span {
  const [start, length, from, breadth] = isUpright(direction) ? [y, height, x, width] : [x, width, y, height];
  const near = direction === 'down' || direction === 'right' ? start : -start - length;
  return { near, far: near + length, from, to: from + breadth };
}

const gapAcross = (a: Span, b: Span): number => Math.max(0, a.from - b.to + 1, b.from - a.to + 1);

/** The nearest that lies beyond `start`. Sideways, one in line comes before any that is not. */
function nearest<T extends Stop>(stops: readonly T[], start: Span, direction: Direction): T | undefined {
  let best: { stop: T; cost: number } | undefined;
  for (const stop of stops) {
    const span = spanOf(stop, direction);
    if (span.near < start.far) continue;
    const offCentre = Math.abs(span.from + span.to - start.from - start.to);
    const cost = span.near + gapAcross(span, start) * (isUpright(direction) ? 2 : 1000) + offCentre / 1e4;
    if (!best || cost < best.cost) best = { stop, cost };
  }
  return best?.stop;
}

/** Those of the same lists count wherever they are scrolled to, and those of other lists only while they show. */
function onward<T extends Stop>(
  widgets: readonly T[],
  stops: readonly T[],
  start: T,
  direction: Direction,
): T | undefined {
  const boxOf = (list: string): Box => widgets.find(({ id }) => id === list)!;
  const liesIn = ({ y, height }: Box, list: Box): boolean => y >= list.y && y + height <= list.y + list.height;
  let box: Box = start;
  for (const id of start.lists.toReversed()) {
    const own = stops.filter(
      (stop) =>
        stop.lists.includes(id) &&
        stop.lists.slice(stop.lists.indexOf(id) + 1).every((inner) => liesIn(stop, boxOf(inner))),
    );
    const span = spanOf(box, direction);
    const inReach = own.filter(
      (stop) => isUpright(direction) || stop.visible || gapAcross(spanOf(stop, direction), span) === 0,
    );
    const found = nearest(inReach, span, direction);
    if (found) return found;
    // A row that is scrolled away leaves its list from the edge that it lies beyond.
    const list = boxOf(id);
    box = { ...box, y: clamp(box.y, list.y, list.y + list.height - box.height) };
  }
  return nearest(
    stops.filter(({ visible }) => visible),
    spanOf(box, direction),
    direction,
  );
}

/** The first of all, or sideways of the same row. In a list that is its very first row. */
function wrapped<T extends Stop>(stops: readonly T[], start: T, direction: Direction): T | undefined {
  const span = spanOf(start, direction);
  const before = { ...span, far: -Infinity };
  const inLine = stops.filter((stop) => isUpright(direction) || gapAcross(spanOf(stop, direction), span) === 0);
  const first = nearest(
    inLine.filter(({ visible }) => visible),
    before,
    direction,
  );
  const [list] = (first ?? start).lists;
  const found =
    (isUpright(direction) &&
      nearest(
        inLine.filter(({ lists }) => lists.includes(list)),
        before,
        direction,
      )) ||
    first;
  return found && spanOf(found, direction).far <= span.near ? found : undefined;
}

/** Where the focus goes from `start`, among one menu's widgets. Past the last it `wraps` to the first. */
export function neighbour<T extends Stop>(
  widgets: readonly T[],
  start: T,
  direction: Direction,
  wraps: boolean,
): T | undefined {
  const stops = widgets.filter((widget) => widget.focusable && widget !== start);
  return onward(widgets, stops, start, direction) ?? (wraps ? wrapped(stops, start, direction) : undefined);
}
