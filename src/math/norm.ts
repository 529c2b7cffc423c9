import { powerOfTwo } from './binary64.ts';

const GROW = powerOfTwo(600);
const SHRINK = powerOfTwo(-600);

/** The length of `(x, y, z)`, even where its square is out of range. */
export function norm(x: number, y: number, z: number): number {
  const square = x * x + y * y + z * z;
  return square > 1e-280 && square < Infinity ? Math.sqrt(square) : rescaledNorm(x, y, z, square < 1 ? GROW : SHRINK);
}

function rescaledNorm(x: number, y: number, z: number, scale: number): number {
  // As in Math.hypot, an infinity wins over a NaN.
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity || Math.abs(z) === Infinity) return Infinity;
  const a = x * scale;
  const b = y * scale;
  const c = z * scale;
  return Math.sqrt(a * a + b * b + c * c) / scale;
}
