import { RECORD } from '../collisions/record.ts';
import type { Touches } from '../collisions/touches.ts';
import { DEEP, SQUEEZED, skinAt } from './body-columns.ts';
import type { BodySet } from './body-set.ts';
import { CONSTRAINT, type Constraints } from './constraints.ts';
import { SIDE, opposite, sideOf } from './sides.ts';
import type { WallTouches } from './wall-touches.ts';

const { STRIDE, NORMAL_X, NORMAL_Y, GAP, SHARE, PUSHED, REACH } = CONSTRAINT;
const { DOWN } = SIDE;
const DEEP_SHARE = 0.4;

export const PRESSURE = {
  /** It touches another body at a slant, so that it is not held exactly. */
  SLANTED: 1,
  /** It started the tick inside another, and still is. */
  PRESSED: 2,
  /** It started the tick against another, and still is. */
  PILED: 4,
} as const;
const { SLANTED, PRESSED, PILED } = PRESSURE;

/** Whether some updater reads the contact of two entities. */
export type IsWanted = (a: number, b: number) => boolean;

/** An obstacle comes before a body as what a body stands on, and the first that it met before the others. */
export function noteWalls(bodies: BodySet, { list, count }: WallTouches, touches: Touches, wanted?: IsWanted): void {
  const { entities, touching, floors } = bodies;
  for (let index = 0; index < count; index++) {
    const touch = list[index];
    const { slot, obstacle, side, gap } = touch;
    const skin = bodies.skin(slot);
    touching[slot] |= side | (gap < -2 * skin ? SQUEEZED : 0);
    if (side === DOWN && floors[slot] < 0) floors[slot] = obstacle;
    if (wanted?.(entities[slot], obstacle))
      touches.add(entities[slot], obstacle, RECORD.BLOCKED, touch, gap < -skin ? -gap : 0);
  }
}

/**
 * Keeps just the constraints whose bodies touch, ready for their velocities. The gap that is left goes where the reach
 * was. Sets the flags of `PRESSURE`.
 */
export function keepTouching({ moves, starts }: BodySet, list: Constraints, pressure: Uint8Array): void {
  const { ends, data, count } = list;
  let kept = 0;
  for (let index = 0, at = 0; index < count; index++, at += STRIDE) {
    const a = ends[2 * index];
    const b = ends[2 * index + 1];
    const normalX = data[at + NORMAL_X];
    const normalY = data[at + NORMAL_Y];
    const gap =
      data[at + GAP] + (moves[2 * a] - moves[2 * b]) * normalX + (moves[2 * a + 1] - moves[2 * b + 1]) * normalY;
    const skin = skinAt(Math.abs(starts[2 * a]) + Math.abs(starts[2 * a + 1]), 0);
    const touches = +(gap <= skin) | +(data[at + PUSHED] > 0);
    const flags =
      (+(normalX * normalY !== 0) * SLANTED) |
      ((+(data[at + GAP] < -skin) & +(gap < -skin)) * PRESSED) |
      (+(data[at + GAP] <= skin) * PILED);
    pressure[a] |= flags & -touches;
    pressure[b] |= flags & -touches;
    const to = STRIDE * kept;
    ends[2 * kept] = a;
    ends[2 * kept + 1] = b;
    data[to + NORMAL_X] = normalX;
    data[to + NORMAL_Y] = normalY;
    data[to + SHARE] = data[at + SHARE];
    data[to + GAP] = data[to + PUSHED] = 0;
    data[to + REACH] = gap;
    kept += touches;
  }
  list.count = kept;
}

/** Call it after `keepTouching`. */
export function notePairs(
  bodies: BodySet,
  { ends, data, count }: Constraints,
  touches: Touches,
  wanted?: IsWanted,
): void {
  const { entities, touching, floors, bounds } = bodies;
  const normal = { normalX: 0.5, normalY: 0.5 };
  for (let index = 0, at = 0; index < count; index++, at += STRIDE) {
    const a = ends[2 * index];
    const b = ends[2 * index + 1];
    const share = data[at + SHARE];
    const side = sideOf(-data[at + NORMAL_X], -data[at + NORMAL_Y]);
    const sideA = share > 0 ? side : 0;
    const sideB = share < 1 ? opposite(side) : 0;
    // The first body below it, without a branch: -1 is all ones.
    floors[a] ^= (floors[a] >> 31) & -(sideA >> 3) & ~entities[b];
    floors[b] ^= (floors[b] >> 31) & -(sideB >> 3) & ~entities[a];
    touching[a] |= sideA;
    touching[b] |= sideB;
    const depth = -data[at + REACH];
    if (depth > DEEP_SHARE * bounds[4 * a + 2] || depth > DEEP_SHARE * bounds[4 * a + 3]) touching[a] |= DEEP;
    if (depth > DEEP_SHARE * bounds[4 * b + 2] || depth > DEEP_SHARE * bounds[4 * b + 3]) touching[b] |= DEEP;
    if (sideA * sideB === 0 && depth > 2 * bodies.skin(a)) touching[sideA === 0 ? b : a] |= SQUEEZED;
    if (!wanted?.(entities[a], entities[b])) continue;
    normal.normalX = data[at + NORMAL_X];
    normal.normalY = data[at + NORMAL_Y];
    touches.add(entities[a], entities[b], RECORD.BLOCKED, normal, depth > bodies.skin(a) ? depth : 0);
  }
}
