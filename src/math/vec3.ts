import { atan2 } from './inverse-trig.ts';
import { norm } from './norm.ts';
import { lerp as lerpScalar } from './scalar.ts';
import { cos, sin } from './trig.ts';
import type { Vec3 } from './types.ts';

// Every coordinate is computed before any is stored, so `out` may be one of the inputs.
function put(out: Vec3, x: number, y: number, z: number): Vec3 {
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

/** `a + b`. */
export function add(a: Readonly<Vec3>, b: Readonly<Vec3>, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  return put(out, a.x + b.x, a.y + b.y, a.z + b.z);
}

/** `a - b`. */
export function subtract(a: Readonly<Vec3>, b: Readonly<Vec3>, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  return put(out, a.x - b.x, a.y - b.y, a.z - b.z);
}

/** `v` times `factor`. */
export function scale(v: Readonly<Vec3>, factor: number, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  return put(out, v.x * factor, v.y * factor, v.z * factor);
}

/** The length of `v`. */
export function length(v: Readonly<Vec3>): number {
  return norm(v.x, v.y, v.z);
}

/** The distance between two points. */
export function distance(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return norm(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** `v` at length 1. The zero vector stays zero. */
export function normalize(v: Readonly<Vec3>, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  const size = length(v);
  if (size === 0) return put(out, 0, 0, 0);
  return put(out, v.x / size, v.y / size, v.z / size);
}

/** The dot product. */
export function dot(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** The cross product: x cross y is z. */
export function cross(a: Readonly<Vec3>, b: Readonly<Vec3>, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  return put(out, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

const scratch: Vec3 = { x: 0, y: 0, z: 0 };

/** The angle between `a` and `b`, from 0 to π; 0 if either is zero. */
export function angle(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  // Adding 0 turns a dot product of -0, which would read as half a turn, into 0.
  return atan2(length(cross(a, b, scratch)), dot(a, b) + 0);
}

/** `v` turned about `axis`, of any length, by the right-hand rule. A zero axis leaves `v` as it is. */
export function rotate(
  v: Readonly<Vec3>,
  axis: Readonly<Vec3>,
  radians: number,
  out: Vec3 = { x: 0, y: 0, z: 0 },
): Vec3 {
  const { x, y, z } = normalize(axis, scratch);
  if (x === 0 && y === 0 && z === 0) return put(out, v.x, v.y, v.z);
  const c = cos(radians);
  const s = sin(radians);
  const along = dot(scratch, v) * (1 - c);
  return put(
    out,
    v.x * c + (y * v.z - z * v.y) * s + x * along,
    v.y * c + (z * v.x - x * v.z) * s + y * along,
    v.z * c + (x * v.y - y * v.x) * s + z * along,
  );
}

/** The point a fraction `t` of the way from `a` to `b`. `t` is not clamped. */
export function lerp(a: Readonly<Vec3>, b: Readonly<Vec3>, t: number, out: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
  return put(out, lerpScalar(a.x, b.x, t), lerpScalar(a.y, b.y, t), lerpScalar(a.z, b.z, t));
}
