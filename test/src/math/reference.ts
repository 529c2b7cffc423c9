// True values as integers scaled by 2^BITS. Neither code nor constants are shared with the module under test.
const BITS = 256n;
const ONE = 1n << BITS;
const WIDE = 1400n;

/** `mantissa · 2^exponent`. */
export interface Exact {
  mantissa: bigint;
  exponent: number;
}

const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const bitLength = (n: bigint): number => abs(n).toString(2).length;
const times = (a: bigint, b: bigint): bigint => (a * b) / ONE;
const over = (a: bigint, b: bigint): bigint => (a << BITS) / b;
const fromFixed = (mantissa: bigint, exponent = 0): Exact => ({ mantissa, exponent: exponent - Number(BITS) });
const view = new DataView(new ArrayBuffer(8));

function decompose(x: number): Exact {
  view.setFloat64(0, Math.abs(x));
  const bits = view.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const size = BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n);
  return { mantissa: x < 0 ? -size : size, exponent: Math.max(biased, 1) - 1075 };
}

function toFixed(x: number, bits = BITS): bigint {
  const { mantissa, exponent } = decompose(x);
  return mantissa << (BigInt(exponent) + bits);
}

function root(n: bigint): bigint {
  if (n === 0n) return 0n;
  for (let guess = 1n << BigInt((bitLength(n) >> 1) + 1); ;) {
    const next = (guess + n / guess) >> 1n;
    if (next >= guess) return guess;
    guess = next;
  }
}

// π/2 = 1 + 1/3 + (1·2)/(3·5) + …, and ln 2 = Σ 1/(n·2^n).
let wideHalfPi = 0n;
for (let term = 1n << WIDE, n = 1n; term > 0n; term = (term * n) / (2n * n + 1n), n++) wideHalfPi += term;
let ln2 = 0n;
for (let n = 1n; n < BITS; n++) ln2 += (ONE >> n) / n;

function sine(x: number, quarters: bigint): bigint {
  const r = ((toFixed(x, WIDE) + quarters * wideHalfPi) % (4n * wideHalfPi)) >> (WIDE - BITS);
  const square = times(r, r);
  let sum = 0n;
  for (let term = r, n = 2n; term !== 0n; term = -times(term, square) / (n * (n + 1n)), n += 2n) sum += term;
  return sum;
}

function exponential(x: bigint): Exact {
  const r = x % ln2;
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = times(term, r) / n++) sum += term;
  return fromFixed(sum, Number(x / ln2));
}

// The host gives a first guess, and one step of a cubically convergent correction makes it good to 150 bits.
function logarithm(x: number): bigint {
  const guess = toFixed(Math.log(x));
  const back = exponential(guess);
  const { mantissa, exponent } = decompose(x);
  const target = mantissa << BigInt(exponent - back.exponent);
  return guess + 2n * over(target - back.mantissa, target + back.mantissa);
}

function angleOf(y: bigint, x: bigint, guess: number): Exact {
  const [s, c] = [sine(guess, 0n), sine(guess, 1n)];
  return fromFixed(toFixed(guess) + over(y * c - x * s, x * c + y * s));
}

const otherLeg = (x: number): bigint => root(ONE * ONE - toFixed(x) * toFixed(x));

/** Sines and angles below about 2^-100 are beyond this precision. */
export const reference = {
  sin: (x: number): Exact => fromFixed(sine(x, 0n)),
  cos: (x: number): Exact => fromFixed(sine(x, 1n)),
  tan: (x: number): Exact => fromFixed(over(sine(x, 0n), sine(x, 1n))),
  asin: (x: number): Exact => angleOf(toFixed(x), otherLeg(x), Math.asin(x)),
  acos: (x: number): Exact => angleOf(otherLeg(x), toFixed(x), Math.acos(x)),
  atan: (x: number): Exact => angleOf(toFixed(x), ONE, Math.atan(x)),
  atan2: (y: number, x: number): Exact => angleOf(toFixed(y, WIDE), toFixed(x, WIDE), Math.atan2(y, x)),
  exp: (x: number): Exact => exponential(toFixed(x)),
  log: (x: number): Exact => fromFixed(logarithm(x)),
  pow: (x: number, y: number): Exact => exponential(times(logarithm(x), toFixed(y))),
  hypot(x: number, y: number): Exact {
    const [a, b] = [decompose(x), decompose(y)];
    const exponent = Math.min(a.exponent, b.exponent) - 32;
    const [p, q] = [a, b].map((side) => side.mantissa << BigInt(side.exponent - exponent));
    return { mantissa: root(p * p + q * q), exponent };
  },
};

/** How far `actual` is from the true value, in units of that value's last place. */
export function ulpsFrom(actual: number, exact: Exact): number {
  if (!Number.isFinite(actual)) return Infinity;
  const ulp = exact.mantissa === 0n ? -1074 : Math.max(bitLength(exact.mantissa) + exact.exponent - 53, -1074);
  const inUlps = ({ mantissa, exponent }: Exact): bigint => mantissa << BigInt(exponent - ulp + 20);
  return Number(abs(inUlps(decompose(actual)) - inUlps(exact))) / (1 << 20);
}
