import type { Placed } from '../../../src/features/drawing/columns.ts';
import { matrixAt, scaleAxes, type Matrix } from './matrix.ts';
import type { Projection, Surface } from './projection.ts';
import { isZero, toPixel } from './snap.ts';

/** From the pixels of a row's entity to the viewport's, with a quarter turn made exact. */
export function axesAt(projection: Projection, placed: Placed, row: number): Matrix {
  const matrix = matrixAt(projection, placed, row);
  if (projection.surface.snap) scaleAxes(matrix, projection);
  if (isZero(matrix.b / matrix.a)) matrix.b = matrix.c = 0;
  else if (isZero(matrix.a / matrix.b)) matrix.a = matrix.d = 0;
  return matrix;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

type Anchored = Readonly<Record<'width' | 'height' | 'anchorX' | 'anchorY', ArrayLike<number>>>;

/** A look's rectangle in its entity's pixels. */
export function anchoredBox({ width, height, anchorX, anchorY }: Anchored, row: number): Box {
  const [left, top] = [-anchorX[row] * width[row], -anchorY[row] * height[row]];
  return { left, top, right: left + width[row], bottom: top + height[row] };
}

/** Whether a box has an area, and comes within `margin` device pixels of the viewport. NaN anywhere fails it. */
export function touchesView({ a, b, c, d, e, f }: Matrix, box: Box, surface: Surface, margin = 0): boolean {
  const [across, down] = [(box.right - box.left) / 2, (box.bottom - box.top) / 2];
  const [x, y] = [box.left + across, box.top + down];
  const reachX = Math.abs(a * across) + Math.abs(c * down) + margin + surface.width / 2;
  const reachY = Math.abs(b * across) + Math.abs(d * down) + margin + surface.height / 2;
  return (
    (margin > 0 || (across > 0 && down > 0)) &&
    a * d !== b * c &&
    reachX + reachY < Infinity &&
    Math.abs(e + a * x + c * y - surface.width / 2) < reachX &&
    Math.abs(f + b * x + d * y - surface.height / 2) < reachY
  );
}

/**
 * Moves a place along one of an entity's axes to the nearest of `steps` lines in each device pixel. It stays where it
 * is unless the entity is upright or turned by quarters.
 */
export function snapAlong({ a, b, c, d, e, f }: Matrix, axis: 'x' | 'y', place: number, steps = 1): number {
  const [right, down] = axis === 'x' ? [a, b] : [c, d];
  if (right !== 0 && down !== 0) return place;
  const [origin, scale] = down === 0 ? [e, right] : [f, down];
  return (toPixel((origin + scale * place) * steps) / steps - origin) / scale;
}

/** Under `pixelArt`, the box with its edges on whole device pixels, at least one apart. */
export function snapBox(matrix: Matrix, box: Box, { snap }: Surface): Box {
  if (!snap) return box;
  const [left, top] = [snapAlong(matrix, 'x', box.left), snapAlong(matrix, 'y', box.top)];
  const right = Math.max(snapAlong(matrix, 'x', box.right), left + 1 / Math.hypot(matrix.a, matrix.b));
  const bottom = Math.max(snapAlong(matrix, 'y', box.bottom), top + 1 / Math.hypot(matrix.c, matrix.d));
  return { left, top, right, bottom };
}
