import { sumError } from './binary64.ts';
import { BITS, fixedHalfPi, headAndTail, split } from './fixed-point.ts';

// The first four parts of π/2 have 26 bits each, so their products with a count below 2^27 are exact.
const [PART_1, PART_2, PART_3, PART_4, PART_5] = split(fixedHalfPi(BITS), 25, 51, 77, 103);
const FAST_LIMIT = 2e8;

// The largest double takes 1024 of these bits, and cancellation at most 62 more.
const WIDE_BITS = 1280n;
let wideHalfPi: bigint | undefined;

/** The head and tail of the last reduced angle. A typed array holds them without boxing. */
export const reduced = new Float64Array(2);

/** Takes whole quarter turns off a finite `x`, leaves about ±π/4 at most in `reduced`, and gives their count mod 4. */
export function reduceAngle(x: number): number {
  const size = Math.abs(x);
  if (size <= Math.PI / 4) {
    reduced[0] = x;
    reduced[1] = 0;
    return 0;
  }
  if (size > FAST_LIMIT) return reduceHuge(x);

  const count = Math.floor(x * (2 / Math.PI) + 0.5);
  const exact = x - count * PART_1 - count * PART_2;
  const third = -count * PART_3;
  const fourth = -count * PART_4;
  const near = exact + third;
  const nearer = near + fourth;
  const tail = sumError(exact, third, near) + sumError(near, fourth, nearer) - count * PART_5;
  const head = nearer + tail;
  reduced[0] = head;
  reduced[1] = nearer - head + tail;
  return count & 3;
}

function reduceHuge(x: number): number {
  wideHalfPi ??= fixedHalfPi(WIDE_BITS);
  const whole = Math.trunc(x);
  // Past the fast limit, a double has fewer than 32 bits after the point.
  const wide = (BigInt(whole) << WIDE_BITS) + (BigInt((x - whole) * 0x100000000) << (WIDE_BITS - 32n));
  const count = (wide + (x < 0 ? -wideHalfPi : wideHalfPi) / 2n) / wideHalfPi;
  reduced.set(headAndTail((wide - count * wideHalfPi) >> (WIDE_BITS - BITS)));
  return Number(count & 3n);
}
