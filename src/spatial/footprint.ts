// A footprint is a box as one leaf sees it, rounded outwards to 32 steps a side and packed into an integer:
//
//   bits 0-4 minX | 6-10 minY | 12-16 STEP_MAX - maxX | 18-22 STEP_MAX - maxY | 24 FROM_LEFT | 26 FROM_ABOVE
//
// The bit above each field is clear, so one subtraction compares all six fields.

export const STEP_BITS = 5;
export const STEP_MAX = 31;
/** The box starts in a leaf to the left of this one. */
export const FROM_LEFT = 1 << 24;
/** The box starts in a leaf above this one. */
export const FROM_ABOVE = 1 << 26;
export const FROM_OUTSIDE = FROM_LEFT | FROM_ABOVE;
export const GUARDS = (1 << 5) | (1 << 11) | (1 << 17) | (1 << 23) | (1 << 25) | (1 << 27);

/** Never decreases as `value` grows. Exactness rests on that alone, so rounding and poor bounds cost only time. */
export function toStep(value: number, origin: number, scale: number, last: number): number {
  const step = (value - origin) * scale;
  return step > 0 ? (step < last ? step | 0 : last) : 0;
}

/** The x fields of a box that spans the steps `min` to `max` of a grid, as seen from the given column. */
export function columnFields(min: number, max: number, column: number): number {
  const low = min - (column << 5);
  const high = (column << 5) + 31 - max;
  return (low & ~(low >> 31)) | ((high & ~(high >> 31)) << 12) | ((low >>> 31) << 24);
}

/** The y fields, likewise. */
export function rowFields(min: number, max: number, row: number): number {
  const low = min - (row << 5);
  const high = (row << 5) + 31 - max;
  return ((low & ~(low >> 31)) << 6) | ((high & ~(high >> 31)) << 18) | ((low >>> 31) << 26);
}

/**
 * `((toProbe(a) - b) & GUARDS) === GUARDS` when footprints `a` and `b` overlap and this leaf is the one to say so.
 * A box sits in every leaf it touches, so only the leaf holding the overlap's top-left corner reports it: the one
 * that the two boxes do not both enter from the left, nor both from above.
 */
export function toProbe(footprint: number): number {
  const swapped = ((footprint >> 12) & 0xfff) | ((footprint & 0xfff) << 12) | (footprint & 0xf000000);
  return swapped ^ 0xfffffff;
}
