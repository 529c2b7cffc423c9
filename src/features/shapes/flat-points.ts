import type { Vec2 } from '../../math/types.ts';

const NO_POINTS = new Float32Array(0);
const made = new WeakMap<object, Float32Array>();

const isFinite32 = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(Math.fround(value));

/** The x and y of each of a field's `points` that is finite. An unchanged value gives the same array. */
export function flatPoints(points: unknown): Float32Array {
  if (!Array.isArray(points)) return NO_POINTS;
  let flat = made.get(points);
  if (flat) return flat;
  const kept = (points as Vec2[]).filter((point) => isFinite32(point?.x) && isFinite32(point.y));
  flat = new Float32Array(2 * kept.length);
  for (let index = 0; index < kept.length; index++) {
    flat[2 * index] = kept[index].x;
    flat[2 * index + 1] = kept[index].y;
  }
  made.set(points, flat);
  return flat;
}
