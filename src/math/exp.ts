import { powerOfTwo } from './binary64.ts';
import { BITS, fixedExp, fixedLog, headAndTail, split } from './fixed-point.ts';

const STEPS = 32;
const STEP = fixedLog(2, 1) / BigInt(STEPS);
// The head has 36 bits, so its product with any count of steps in range is exact.
const [STEP_HEAD, STEP_TAIL] = split(STEP, 41);
const STEPS_PER_UNIT = 1 / (STEP_HEAD + STEP_TAIL);
const TABLE = tabulate();

/** The head and tail of 2^(step / STEPS). */
function tabulate(): Float64Array {
  const table = new Float64Array(2 * STEPS);
  const factor = fixedExp(STEP);
  for (let step = 0, value = 1n << BITS; step < STEPS; step++, value = (value * factor) >> BITS) {
    table.set(headAndTail(value), 2 * step);
  }
  return table;
}

/** e to the power `head + tail`. The tail is ignored when the head is out of range. */
export function expOfSum(head: number, tail: number): number {
  if (head > 710) return Infinity;
  if (head < -746) return 0;
  const count = Math.floor(head * STEPS_PER_UNIT + 0.5);
  const r = head - count * STEP_HEAD + (tail - count * STEP_TAIL);
  const growth = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r * (1 / 5040))))));
  const at = 2 * (count & (STEPS - 1));
  const value = TABLE[at] + (TABLE[at + 1] + TABLE[at] * growth);
  const exponent = count >> 5;
  if (Math.abs(exponent) < 1022) return value * powerOfTwo(exponent);
  // Near the ends of the range the scale is not a normal double, though each half of it is.
  const half = exponent >> 1;
  return value * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** e to the power `x`. */
export function exp(x: number): number {
  return expOfSum(x, 0);
}
