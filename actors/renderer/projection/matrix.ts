import type { Placed } from '../../../src/features/drawing/columns.ts';
import type { DrawItem } from '../../protocol/renderer.ts';
import { wrap, type Projection } from './projection.ts';
import { pointAt, poseAt } from './row-pose.ts';
import { isZero, snapSpan, toPixel } from './snap.ts';

export type Matrix = { -readonly [Part in keyof DrawItem['transform']]: number };

export function matrixOf(e: number, f: number, angle: number, scaleX: number, scaleY: number): Matrix {
  const cos = angle === 0 ? 1 : Math.cos(angle);
  const sin = angle === 0 ? 0 : Math.sin(angle);
  return { a: cos * scaleX, b: sin * scaleX, c: 0 - sin * scaleY, d: cos * scaleY, e, f };
}

/** From the pixels of a row's entity to the viewport's. */
export function matrixAt(projection: Projection, placed: Placed, row: number): Matrix {
  const pose = poseAt(projection, placed, row);
  const { x, y } = pointAt(projection, placed, row, pose);
  return matrixOf(
    x,
    y,
    wrap(projection.angle + pose.rotation),
    pose.scaleX * projection.scale,
    pose.scaleY * projection.scale,
  );
}

/** Puts the corner of an upright rectangle on a whole pixel, and keeps its size. */
export function snapCorner(matrix: Matrix, width: number, height: number): void {
  const { a, b, c, d, e, f } = matrix;
  if (b !== 0 || c !== 0) return;
  const across = Math.abs(a * width) / 2;
  const down = Math.abs(d * height) / 2;
  matrix.e = toPixel(e - across) + across;
  matrix.f = toPixel(f - down) + down;
}

/** Gives each axis of the viewport its own scale, so that sizes agree with distances. */
export function scaleAxes(matrix: Matrix, { shareX, shareY }: Projection): void {
  matrix.a *= shareX;
  matrix.c *= shareX;
  matrix.b *= shareY;
  matrix.d *= shareY;
}

/** Puts each edge of a rectangle on whole pixels, if it is upright or turned by quarters. */
export function snapEdges(matrix: Matrix, width: number, height: number, projection: Projection): void {
  const { a, b, c, d, e, f } = matrix;
  const swapped = isZero(a / b);
  if (!swapped && !isZero(b / a)) return;
  const [across, down] = swapped ? [height, width] : [width, height];
  const x = snapSpan(e, ((swapped ? c : a) * across) / 2, projection.originX);
  matrix.e = x.middle;
  matrix.a = swapped ? 0 : (2 * x.half) / across;
  matrix.c = swapped ? (2 * x.half) / across : 0;
  const y = snapSpan(f, ((swapped ? b : d) * down) / 2, projection.originY);
  matrix.f = y.middle;
  matrix.b = swapped ? (2 * y.half) / down : 0;
  matrix.d = swapped ? 0 : (2 * y.half) / down;
}
