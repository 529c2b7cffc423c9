// The two loops that every collider passes through in every tick. They take no branch that depends on where it is.
import { LAYERED, MAX_COORDINATE, SHAPED, type BoxSet } from './box-set.ts';
import type { Colliders } from './colliders.ts';
import type { Strip } from './strips.ts';

/**
 * Lists in `kept` those of a batch of entities, from `start` on, whose `Collider` may reach into the strip, and those
 * that are static or continuous wherever they are. One that is not finite is kept by some strip.
 */
export function keepInStrip(
  colliders: Colliders,
  entities: Uint32Array,
  start: number,
  strip: Strip,
  kept: Int32Array,
): number {
  const end = Math.min(start + kept.length, entities.length);
  if (strip.from === -Infinity && strip.to === Infinity) {
    for (let index = start; index < end; index++) kept[index - start] = entities[index];
    return end - start;
  }
  const { radius, continuous, static: isStatic } = colliders;
  const place = strip.axis === 0 ? colliders.x : colliders.y;
  const offset = strip.axis === 0 ? colliders.offsetX : colliders.offsetY;
  const size = strip.axis === 0 ? colliders.width : colliders.height;
  // Wider than the strip by more than a box's edge can move when it is rounded to a float.
  const from = strip.from - Math.abs(strip.from) / 1e6 - 1e-30;
  const to = +strip.to;
  let count = 0;
  for (let index = start; index < end; index++) {
    const e = entities[index] | 0;
    const centre = place[e] + offset[e];
    const reach = Math.abs(size[e]) / 2 + Math.abs(radius[e]);
    kept[count] = e;
    count += ((+(centre - reach > to) | +(centre + reach < from)) ^ 1) | +((isStatic[e] | continuous[e]) !== 0);
  }
  return count;
}

/**
 * Adds the boxes of the first `count` entities of `kept`, but for those that are static, continuous or unsound.
 * Those are left at the front of `kept`, and their number is returned.
 */
export function addPlainBoxes(colliders: Colliders, kept: Int32Array, count: number, set: BoxSet): number {
  const { x, y, width, height, radius, offsetX, offsetY, layer, mask, continuous, static: isStatic } = colliders;
  set.reserve(set.count + count);
  const { boxes, entities, traits } = set;
  let added = set.count | 0;
  let left = 0;
  for (let index = 0; index < count; index++) {
    const e = kept[index];
    const round = radius[e];
    const halfWidth = round === 0 ? width[e] / 2 : round;
    const halfHeight = round === 0 ? height[e] / 2 : round;
    const centreX = x[e] + offsetX[e];
    const centreY = y[e] + offsetY[e];
    const sound = Math.abs(centreX) + Math.abs(centreY) + halfWidth + halfHeight <= MAX_COORDINATE;
    if ((isStatic[e] | continuous[e]) !== 0 || !sound || halfWidth < 0 || halfHeight < 0) {
      kept[left++] = e;
      continue;
    }
    const at = added << 2;
    boxes[at] = centreX - halfWidth;
    boxes[at + 1] = centreY - halfHeight;
    boxes[at + 2] = centreX + halfWidth;
    boxes[at + 3] = centreY + halfHeight;
    traits[added] = (round === 0 ? 0 : SHAPED) | (((layer[e] ^ 1) | ~mask[e]) === 0 ? 0 : LAYERED);
    entities[added++] = e;
  }
  set.count = added;
  return left;
}
