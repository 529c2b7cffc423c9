import { hypot, type Rect } from '../../math/index.ts';

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export function boxOf({ x, y, width, height }: Readonly<Rect>): Box {
  return { minX: x, minY: y, maxX: x + width, maxY: y + height };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** Halves first, since the sum of two finite numbers may not be finite. */
export function middle(min: number, max: number): number {
  return min / 2 + max / 2;
}

/** Never more for a box than for one inside it, even as rounded, so a search can skip a node by it. */
export function distanceTo(box: Box, x: number, y: number): number {
  return hypot(Math.max(box.minX - x, 0, x - box.maxX), Math.max(box.minY - y, 0, y - box.maxY));
}
