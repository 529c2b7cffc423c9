import { norm } from './norm.ts';

/** `value`, held between `min` and `max`. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The value a fraction `t` of the way from `a` to `b`: exactly `a` at 0 and `b` at 1. `t` is not clamped. */
export function lerp(a: number, b: number, t: number): number {
  return t === 1 ? b : a + (b - a) * t;
}

/** The length of `(x, y)`. */
export function hypot(x: number, y: number): number {
  return norm(x, y, 0);
}
