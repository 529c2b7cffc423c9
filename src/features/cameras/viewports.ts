import type { Entity } from '../../core/values/entity.ts';
import { clamp } from '../../math/scalar.ts';
import type { CameraValues } from '../drawing/draw-list.ts';

const MAX_VIEWPORTS = 4;

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The fields of `Camera` that decide its viewport. */
export const VIEWPORT_FIELDS = ['zoom', 'viewportX', 'viewportY', 'viewportWidth', 'viewportHeight'] as const;

/** A rectangle of the view, in whole pixels, and what it looks at. */
export interface Viewport extends Size {
  /** Null for the viewport of a game without a camera. */
  readonly camera: Entity | null;
  readonly left: number;
  readonly top: number;
  /** The point of the world in its middle. */
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly zoom: number;
}

export function finite(value: number | undefined, fallback: number): number {
  return value !== undefined && Number.isFinite(value) ? value : fallback;
}

// Each edge is rounded by itself, so that neighbours meet without a gap.
function span(from: number, share: number, pixels: number): [start: number, length: number] {
  const start = Math.round(clamp(from, 0, 1) * pixels);
  return [start, Math.max(0, Math.round(clamp(from + share, 0, 1) * pixels) - start)];
}

export function viewportOf(camera: CameraValues, view: Size): Viewport {
  const [left, width] = span(finite(camera.viewportX, 0), finite(camera.viewportWidth, 1), view.width);
  const [top, height] = span(finite(camera.viewportY, 0), finite(camera.viewportHeight, 1), view.height);
  const pose = { x: finite(camera.x, 0), y: finite(camera.y, 0), rotation: finite(camera.rotation, 0) };
  return { camera: camera.entity ?? null, left, top, width, height, ...pose, zoom: finite(camera.zoom, 1) || 1 };
}

/**
 * One to four viewports, from back to front, for cameras in entity order. A camera is passed over if its rectangle is
 * empty or the same as an earlier one's. If none is left, the view shows the world from 0, 0.
 */
export function viewportsOf(cameras: Iterable<CameraValues>, view: Size): Viewport[] {
  const viewports: Viewport[] = [];
  for (const camera of cameras) {
    const next = viewportOf(camera, view);
    const same = ({ left, top, width, height }: Viewport): boolean =>
      left === next.left && top === next.top && width === next.width && height === next.height;
    if (next.width === 0 || next.height === 0 || viewports.some(same)) continue;
    if (viewports.push(next) === MAX_VIEWPORTS) break;
  }
  return viewports.length > 0 ? viewports : [viewportOf({ x: view.width / 2, y: view.height / 2 }, view)];
}

/** The frontmost viewport under a point of the view. */
export function viewportAt(viewports: readonly Viewport[], { x, y }: Point): Viewport | undefined {
  return viewports.findLast(
    ({ left, top, width, height }) => x >= left && x < left + width && y >= top && y < top + height,
  );
}
