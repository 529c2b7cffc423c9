import type { Box } from '../layout/box.ts';
import type { Direction, Listed } from '../state.ts';

export type Stop = Box & Pick<Listed, 'lists' | 'visible'>;

/** A box's ends along a direction, growing that way, and across it. */
function spanOf(
  { x, y, width, height }: Box,
  direction: Direction,
): [near: number, far: number, from: number, to: number] {
  if (direction === 'right') return [x, x + width, y, y + height];
  if (direction === 'left') return [-x - width, -x, y, y + height];
  return direction === 'down' ? [y, y + height, x, x + width] : [-y - height, -y, x, x + width];
}

/** The nearest that lies beyond `edge`. Sideways, one in line comes before any that is not. */
function nearest<T extends Stop>(stops: readonly T[], start: Stop, direction: Direction, edge: number): T | undefined {
  const [, , left, right] = spanOf(start, direction);
  const sideways = direction === 'left' || direction === 'right';
  let best: { stop: T; cost: number } | undefined;
  for (const stop of stops) {
    const [near, , from, to] = spanOf(stop, direction);
    if (near < edge || stop === start) continue;
    const aside = Math.max(0, from - right + 1, left - to + 1);
    const cost = near - edge + aside * (sideways ? 1000 : 2) + Math.abs(from + to - left - right) / 1e4;
    if (!best || cost < best.cost) best = { stop, cost };
  }
  return best?.stop;
}

/** Those of the same lists count wherever they are scrolled to, and those of other lists only while they show. */
function onward<T extends Stop>(stops: readonly T[], start: T, direction: Direction): T | undefined {
  const upright = direction === 'up' || direction === 'down';
  const [, edge] = spanOf(start, direction);
  for (const list of start.lists.toReversed()) {
    const own = stops.filter(({ lists, visible }) => lists.includes(list) && (upright || visible));
    const found = nearest(own, start, direction, edge);
    if (found) return found;
  }
  return nearest(
    stops.filter(({ visible }) => visible),
    start,
    direction,
    edge,
  );
}

const OPPOSITE = { up: 'down', down: 'up', left: 'right', right: 'left' } as const;

/** Where the focus goes from `start`. Past the last it `wraps` to the first. */
export function neighbour<T extends Stop>(
  stops: readonly T[],
  start: T,
  direction: Direction,
  wraps: boolean,
): T | undefined {
  const next = onward(stops, start, direction);
  if (next || !wraps) return next;
  const upright = direction === 'up' || direction === 'down';
  const [, , left, right] = spanOf(start, direction);
  const inLine = stops.filter((stop) => {
    const [, , from, to] = spanOf(stop, direction);
    return upright || (from < right && to > left);
  });
  const first = nearest(
    inLine.filter(({ visible }) => visible),
    start,
    direction,
    -1e6,
  );
  const [list] = (first ?? start).lists;
  const hidden = upright && list ? inLine.filter(({ lists }) => lists.includes(list)) : [];
  const found = nearest(hidden, start, direction, -1e6) ?? first;
  // Only what lies behind is a wrap.
  return found && spanOf(found, OPPOSITE[direction])[0] >= spanOf(start, OPPOSITE[direction])[1] ? found : undefined;
}
