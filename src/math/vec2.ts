import { atan2 } from './inverse-trig.ts';
import { hypot, lerp as lerpScalar } from './scalar.ts';
import { cos, sin } from './trig.ts';
import type { Vec2 } from './types.ts';

// Every coordinate is computed before any is stored, so `out` may be one of the inputs.
function put(out: Vec2, x: number, y: number): Vec2 {
  out.x = x;
  out.y = y;
  return out;
}

/** `a + b`. */
export function add(a: Readonly<Vec2>, b: Readonly<Vec2>, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  return put(out, a.x + b.x, a.y + b.y);
}

/** `a - b`. */
export function subtract(a: Readonly<Vec2>, b: Readonly<Vec2>, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  return put(out, a.x - b.x, a.y - b.y);
}

/** `v` times `factor`. */
export function scale(v: Readonly<Vec2>, factor: number, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  return put(out, v.x * factor, v.y * factor);
}

/** The length of `v`. */
export function length(v: Readonly<Vec2>): number {
  return hypot(v.x, v.y);
}

/** The distance between two points. */
export function distance(a: Readonly<Vec2>, b: Readonly<Vec2>): number {
  return hypot(a.x - b.x, a.y - b.y);
}

/** `v` at length 1. The zero vector stays zero. */
export function normalize(v: Readonly<Vec2>, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  const size = length(v);
  if (size === 0) return put(out, 0, 0);
  return put(out, v.x / size, v.y / size);
}

/** The dot product. */
export function dot(a: Readonly<Vec2>, b: Readonly<Vec2>): number {
  return a.x * b.x + a.y * b.y;
}

/** The z of the cross product: positive when the short turn from `a` to `b` is a positive angle. */
export function cross(a: Readonly<Vec2>, b: Readonly<Vec2>): number {
  return a.x * b.y - a.y * b.x;
}

// Adding 0 turns -0 into 0, so the sign of a zero cannot swing the result by half a turn or a whole one.
function heading(x: number, y: number): number {
  return atan2(y + 0, x + 0);
}

/** The heading of `v`, from -π to π: 0 along +x, π/2 along +y, and 0 for the zero vector. */
export function angle(v: Readonly<Vec2>): number {
  return heading(v.x, v.y);
}

/** The signed turn from `a` to `b`, from -π to π; 0 if either is zero. */
export function angleBetween(a: Readonly<Vec2>, b: Readonly<Vec2>): number {
  return heading(dot(a, b), cross(a, b));
}

/** `v` turned from +x towards +y, which is clockwise on a screen. */
export function rotate(v: Readonly<Vec2>, radians: number, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  const c = cos(radians);
  const s = sin(radians);
  return put(out, v.x * c - v.y * s, v.x * s + v.y * c);
}

/** The point a fraction `t` of the way from `a` to `b`. `t` is not clamped. */
export function lerp(a: Readonly<Vec2>, b: Readonly<Vec2>, t: number, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  return put(out, lerpScalar(a.x, b.x, t), lerpScalar(a.y, b.y, t));
}
