import type { Vec2 } from '../../../src/index.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle by its top left corner, in the view's pixels. */
export interface Box extends Size, Vec2 {}

export function inset({ x, y, width, height }: Box, across: number, down: number = across): Box {
  return { x: x + across, y: y + down, width: Math.max(0, width - 2 * across), height: Math.max(0, height - 2 * down) };
}

/** A box of this size within another, on whole pixels. 0 is the left or top edge, and 1 the other. */
export function within(outer: Box, { width, height }: Size, across: number, down: number = 0.5): Box {
  const x = Math.round(outer.x + (outer.width - width) * across);
  return { x, y: Math.round(outer.y + (outer.height - height) * down), width, height };
}

export function contains({ x, y, width, height }: Box, point: Vec2): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}

export function centreOf({ x, y, width, height }: Box): Vec2 {
  return { x: x + width / 2, y: y + height / 2 };
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
