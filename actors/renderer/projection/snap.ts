// Pixel art is snapped edge by edge, and never as a place and a size, so that looks which share an edge share a pixel.

/** A little over a half, which keeps the commonest places, such as half pixels, away from a tie. */
export const TIE = 0.5113;
/** The relative error of a 32-bit float, twice over. */
const FLOAT_ERROR = 2 ** -23;
const MAX_ERROR = 1 / 256;

export const toPixel = (value: number): number => Math.floor(value + TIE);

/** Whether a sine or cosine is that of a whole number of quarter turns, as nearly as a 32-bit angle can be. */
export const isZero = (value: number): boolean => Math.abs(value) < 1e-5;

/** A stretch along one axis of a viewport. */
export interface Span {
  middle: number;
  /** Half its length, negative to flip. */
  half: number;
}

const span: Span = { middle: 0, half: 0 };

/** Puts both ends on whole pixels, at least one apart. `origin` is the projection's. The result lasts until the next call. */
export function snapSpan(middle: number, half: number, origin: number): Span {
  const reach = Math.abs(half);
  // An edge that is within its own error of a tie goes outwards, so that its neighbour's cannot part from it.
  const error = Math.min(MAX_ERROR, (Math.abs(middle) + Math.abs(origin) + 2 * reach) * FLOAT_ERROR);
  const from = toPixel(middle - reach - error);
  const to = Math.max(from + 1, toPixel(middle + reach + error));
  span.middle = (from + to) / 2;
  span.half = (Math.sign(half) * (to - from)) / 2;
  return span;
}
