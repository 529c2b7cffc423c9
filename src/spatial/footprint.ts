// A footprint is a box as one leaf sees it, rounded outwards to 128 steps a side. From its lowest byte up:
//
//   minX | minY | 127 - maxX | 127 - maxY
//
// The top bits of the bytes serve as guards, so that one subtraction compares all four fields. In a stored
// footprint, the lower two of them are FROM_LEFT and FROM_ABOVE.
//
// Functions that run once a box spell these numbers out, because V8 loads and checks an export at each use.

export const STEP_BITS = 7;
/** The box starts in a leaf to the left of this one. */
export const FROM_LEFT = 0x80;
/** The box starts in a leaf above this one. */
export const FROM_ABOVE = 0x8000;
/**
 * A box sits in every leaf it touches, so only the leaf holding the overlap's top-left corner reports a pair:
 * the one where the two footprints share neither of these bits.
 */
export const FROM_OUTSIDE = FROM_LEFT | FROM_ABOVE;

/** Never decreases as `steps` grows. Exactness rests on that alone, so rounding and poor bounds cost only time. */
export function toStep(steps: number, last: number): number {
  return steps > 0 ? (steps < last ? steps | 0 : last) : 0;
}

/** The x fields of a box that spans the steps `min` to `max` of a grid, as seen from the given column. */
export function columnFields(min: number, max: number, column: number): number {
  const low = (min - (column << 7)) | 0;
  const high = (((column << 7) | 127) - max) | 0;
  return (low & ~(low >> 31)) | ((high & ~(high >> 31)) << 16) | ((low >> 31) & 0x80);
}

/** The y fields, likewise. */
export function rowFields(min: number, max: number, row: number): number {
  return columnFields(min, max, row) << 8;
}

/** What `mayMeet` and `mustMeet` need to know of two footprints. */
export function compare(a: number, b: number): number {
  return ((~((a << 16) | (a >>> 16)) | 0x80808080) - (b & 0x7f7f7f7f)) | 0;
}

/** 0 if the boxes are certainly apart, else 1. */
export function mayMeet(comparison: number): number {
  return +((~comparison & 0x80808080) === 0);
}

/** 1 if the footprints overlap by more than rounding can account for, else 0. */
export function mustMeet(comparison: number): number {
  return +((~(comparison - 0x01010101) & 0x80808080) === 0);
}
