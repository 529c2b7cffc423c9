import { exponentOf, powerOfTwo, productError, sumError } from './binary64.ts';
import { fixedLog, split } from './fixed-point.ts';

const STEPS = 32;
const FIRST_STEP = 23;
const LAST_STEP = 45;
// Every head is a multiple of 2^-40, so `exponent · ln 2 + log(step / STEPS)` is exact in the heads.
const CUT = 40;
const [LN2_HEAD, LN2_TAIL] = split(fixedLog(2, 1), CUT);
const TABLE = tabulate();
const SMALLEST_NORMAL = powerOfTwo(-1022);

/** The head and tail of the last `extendedLog`, good to about 66 bits. A typed array holds them without boxing. */
export const logarithm = new Float64Array(2);

function tabulate(): Float64Array {
  const table = new Float64Array(2 * (LAST_STEP + 1));
  for (let step = FIRST_STEP; step <= LAST_STEP; step++) table.set(split(fixedLog(step, STEPS), CUT), 2 * step);
  return table;
}

/** Leaves the logarithm of a positive, finite `x` in `logarithm`. */
export function extendedLog(x: number): void {
  const subnormal = x < SMALLEST_NORMAL;
  const normal = subnormal ? x * powerOfTwo(64) : x;
  let exponent = exponentOf(normal);
  let mantissa = normal / powerOfTwo(exponent);
  if (subnormal) exponent -= 64;
  // Centred on 1, the mantissa's logarithm cannot cancel against the exponent's.
  if (mantissa > Math.SQRT2) {
    mantissa *= 0.5;
    exponent++;
  }

  // log(mantissa) = log(near) + 2 atanh(s), where s = (mantissa - near) / (mantissa + near).
  const step = (mantissa * STEPS + 0.5) | 0;
  const near = step / STEPS;
  const gap = mantissa - near;
  const sum = mantissa + near;
  const s = gap / sum;
  const product = s * sum;
  const sTail = (gap - product - productError(s, sum, product) - s * sumError(mantissa, near, sum)) / sum;
  const z = s * s;
  const rest = sTail + s * z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11)))));

  const coarse = exponent * LN2_HEAD + TABLE[2 * step];
  const lead = coarse + 2 * s;
  const tail = sumError(coarse, 2 * s, lead) + (exponent * LN2_TAIL + TABLE[2 * step + 1]) + 2 * rest;
  const head = lead + tail;
  logarithm[0] = head;
  logarithm[1] = lead - head + tail;
}

/** The natural logarithm of `x`. */
export function log(x: number): number {
  if (x === 0) return -Infinity;
  if (x === Infinity) return x;
  if (!(x > 0)) return NaN;
  extendedLog(x);
  return logarithm[0];
}
