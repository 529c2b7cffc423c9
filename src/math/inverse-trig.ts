import { productError, sumError } from './binary64.ts';
import { BITS, fixedAtan, fixedHalfPi, headAndTail } from './fixed-point.ts';

const STEPS = 64;
const [HALF_PI_HEAD, HALF_PI_TAIL] = headAndTail(fixedHalfPi(BITS));
const TABLE = tabulate();

/** The head and tail of atan(step / STEPS), summed from the small angles between steps, whose series are short. */
function tabulate(): Float64Array {
  const table = new Float64Array(2 * (STEPS + 1));
  let angle = 0n;
  for (let step = 1; step <= STEPS; step++) {
    angle += fixedAtan(STEPS, STEPS * STEPS + step * (step - 1));
    table.set(headAndTail(angle), 2 * step);
  }
  return table;
}

/** `quarters · π/2 + sign · atan(ratio)`, for a ratio from 0 to 1. */
function unfold(quarters: number, sign: number, ratio: number): number {
  // atan(ratio) = atan(below) + atan(u). Stepping down keeps both terms positive, so nothing cancels.
  const step = (ratio * STEPS) | 0;
  const below = step / STEPS;
  const gap = ratio - below;
  const lean = ratio * below;
  const uLessGap = (-gap * lean) / (1 + lean);
  const u = gap + uLessGap;
  const z = u * u;
  const rest = uLessGap + u * z * (-1 / 3 + z * (1 / 5 + z * (-1 / 7 + z * (1 / 9))));

  const axis = quarters * HALF_PI_HEAD;
  const offset = sign * TABLE[2 * step];
  const head = axis + offset;
  const tail = axis - head + offset + quarters * HALF_PI_TAIL + sign * (TABLE[2 * step + 1] + rest);
  return head + (sign * gap + tail);
}

/** The angle from the positive x axis to the point `(x, y)`, from -π to π. */
export function atan2(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const rise = Math.abs(y);
  const run = Math.abs(x);
  const left = x < 0 || (x === 0 && 1 / x < 0);
  const steep = rise > run;
  // Two zeros and two infinities have no quotient, but they do have an angle.
  const ratio = steep ? run / rise : rise === 0 ? 0 : rise === run ? 1 : rise / run;
  const angle = unfold(steep ? 1 : left ? 2 : 0, steep === left ? 1 : -1, ratio);
  return y < 0 || (y === 0 && 1 / y < 0) ? -angle : angle;
}

/** The angle whose tangent is `x`, from -π/2 to π/2. */
export function atan(x: number): number {
  return atan2(x, 1);
}

/** The other leg of a right triangle whose hypotenuse is 1. The square is kept exact, as it cancels near ±1. */
function otherLeg(leg: number): number {
  const square = leg * leg;
  const rest = 1 - square;
  return Math.sqrt(rest + (sumError(1, -square, rest) - productError(leg, leg, square)));
}

/** The angle whose sine is `x`, from -π/2 to π/2. */
export function asin(x: number): number {
  return atan2(x, otherLeg(x));
}

/** The angle whose cosine is `x`, from 0 to π. */
export function acos(x: number): number {
  return atan2(otherLeg(x), x);
}
