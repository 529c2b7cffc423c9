import { productError } from './binary64.ts';
import { reduceAngle, reduced } from './reduce-angle.ts';

/** The sine of `head + tail`, less `head`, by its Taylor series. */
function sineRest(head: number, tail: number): number {
  const z = head * head;
  const high = 1 / 6227020800 + z * (-1 / 1307674368000 + z * (1 / 355687428096000));
  const series = -1 / 6 + z * (1 / 120 + z * (-1 / 5040 + z * (1 / 362880 + z * (-1 / 39916800 + z * high))));
  return head * z * series + tail * (1 - 0.5 * z);
}

/** The cosine of `head + tail`, less `lead`, which is `1 - head² / 2` as rounded. */
function cosineRest(head: number, tail: number, lead: number): number {
  const z = head * head;
  const high = 1 / 479001600 + z * (-1 / 87178291200 + z * (1 / 20922789888000));
  const series = 1 / 24 + z * (-1 / 720 + z * (1 / 40320 + z * (-1 / 3628800 + z * high)));
  return 1 - lead - 0.5 * z + (z * z * series - head * tail);
}

/** The sine of the reduced angle plus some quarter turns. */
function sineAt(quarters: number): number {
  const head = reduced[0];
  const tail = reduced[1];
  const lead = 1 - 0.5 * (head * head);
  const value = quarters & 1 ? lead + cosineRest(head, tail, lead) : head + sineRest(head, tail);
  return quarters & 2 ? -value : value;
}

/** The sine of `x` radians. */
export function sin(x: number): number {
  if (x === 0) return x;
  return Number.isFinite(x) ? sineAt(reduceAngle(x)) : NaN;
}

/** The cosine of `x` radians. */
export function cos(x: number): number {
  return Number.isFinite(x) ? sineAt(reduceAngle(x) + 1) : NaN;
}

/** The tangent of `x` radians. */
export function tan(x: number): number {
  if (Math.abs(x) < 1e-9) return x;
  if (!Number.isFinite(x)) return NaN;
  const quarters = reduceAngle(x);
  const head = reduced[0];
  const tail = reduced[1];
  const lead = 1 - 0.5 * (head * head);
  const ofSine = sineRest(head, tail);
  const ofCosine = cosineRest(head, tail, lead);
  const sine = head + ofSine;
  const cosine = lead + ofCosine;
  const sineTail = head - sine + ofSine;
  const cosineTail = lead - cosine + ofCosine;

  // An odd quarter turn swaps the two. Dividing with their tails keeps their roundings out of the result.
  const odd = quarters & 1;
  const top = odd ? -cosine : sine;
  const bottom = odd ? sine : cosine;
  const quotient = top / bottom;
  const product = quotient * bottom;
  const remainder = top - product - productError(quotient, bottom, product);
  const tails = odd ? -cosineTail - quotient * sineTail : sineTail - quotient * cosineTail;
  return quotient + (remainder + tails) / bottom;
}
