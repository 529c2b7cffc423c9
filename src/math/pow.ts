import { productError } from './binary64.ts';
import { expOfSum } from './exp.ts';
import { extendedLog, logarithm } from './log.ts';

/** `base` to the power `exponent`. A result that a double can hold exactly is exact. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0) return 1;
  if (Number.isNaN(base) || Number.isNaN(exponent)) return NaN;
  const size = Math.abs(base);
  if (!Number.isFinite(exponent)) {
    if (size === 1) return NaN;
    return size > 1 === exponent > 0 ? Infinity : 0;
  }
  if (base > 0 || Object.is(base, 0)) return powOfSize(size, exponent);
  if (Number.isInteger(exponent)) return (Number.isInteger(exponent / 2) ? 1 : -1) * powOfSize(size, exponent);
  return size === 0 || size === Infinity ? powOfSize(size, exponent) : NaN;
}

function powOfSize(size: number, exponent: number): number {
  if (size === 1) return 1;
  if (size === 0) return exponent > 0 ? 0 : Infinity;
  if (size === Infinity) return exponent > 0 ? Infinity : 0;
  if (exponent === 0.5) return Math.sqrt(size);
  // The product reaches 745, which magnifies the logarithm's error by 10 bits: hence the tails.
  extendedLog(size);
  const head = exponent * logarithm[0];
  return expOfSum(head, productError(exponent, logarithm[0], head) + exponent * logarithm[1]);
}
