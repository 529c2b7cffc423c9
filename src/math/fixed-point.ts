// Constants and tables are derived here at load, as integers scaled by 2^BITS, so no digit is taken on trust.
import { powerOfTwo } from './binary64.ts';

export const BITS = 192n;

function oddSeries(p: bigint, q: bigint, sign: bigint, bits: bigint): bigint {
  const numerator = sign * p * p;
  const denominator = q * q;
  let sum = 0n;
  for (let power = (p << bits) / q, n = 1n; power !== 0n; power = (power * numerator) / denominator, n += 2n) {
    sum += power / n;
  }
  return sum;
}

/** The arctangent of `p / q`, which must be well below 1. */
export function fixedAtan(p: number, q: number, bits: bigint = BITS): bigint {
  return oddSeries(BigInt(p), BigInt(q), -1n, bits);
}

/** The logarithm of `p / q`. */
export function fixedLog(p: number, q: number): bigint {
  return 2n * oddSeries(BigInt(p - q), BigInt(p + q), 1n, BITS);
}

export function fixedExp(x: bigint): bigint {
  let sum = 0n;
  for (let term = 1n << BITS, n = 1n; term !== 0n; term = ((term * x) >> BITS) / n++) sum += term;
  return sum;
}

/** Machin's formula. */
export function fixedHalfPi(bits: bigint): bigint {
  return 8n * fixedAtan(1, 5, bits) - 2n * fixedAtan(1, 239, bits);
}

/** Doubles that add up to `value`: one for each cut, a multiple of 2^-cut, and a last one for the rest. */
export function split(value: bigint, ...cuts: number[]): number[] {
  const unit = powerOfTwo(-Number(BITS));
  const parts: number[] = [];
  let rest = value;
  for (const cut of cuts) {
    const shift = BITS - BigInt(cut);
    const part = (rest >> shift) << shift;
    parts.push(Number(part) * unit);
    rest -= part;
  }
  return [...parts, Number(rest) * unit];
}

/** The double nearest to `value`, and what it leaves over. */
export function headAndTail(value: bigint): number[] {
  const unit = powerOfTwo(-Number(BITS));
  const head = Number(value);
  return [head * unit, Number(value - BigInt(head)) * unit];
}
