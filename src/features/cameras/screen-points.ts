import { cos, sin } from '../../math/trig.ts';
import type { Point, Viewport } from './viewports.ts';

/** The point of the world that a viewport shows at a point of the view. Shake plays no part. */
export function screenToWorld(viewport: Viewport, point: Point): { x: number; y: number } {
  const { left, top, width, height, rotation, zoom } = viewport;
  const right = (point.x - left - width / 2) / zoom;
  const down = (point.y - top - height / 2) / zoom;
  const [along, across] = [cos(rotation), sin(rotation)];
  return { x: viewport.x + right * along - down * across, y: viewport.y + right * across + down * along };
}

/** Where in the view a viewport shows a point of the world. It may lie outside the viewport. */
export function worldToScreen(viewport: Viewport, point: Point): { x: number; y: number } {
  const { left, top, width, height, rotation, zoom } = viewport;
  const right = (point.x - viewport.x) * zoom;
  const down = (point.y - viewport.y) * zoom;
  const [along, across] = [cos(rotation), sin(rotation)];
  return { x: left + width / 2 + right * along + down * across, y: top + height / 2 - right * across + down * along };
}
