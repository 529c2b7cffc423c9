import type { View } from '../../../src/core/definitions/view.ts';
import { finite, viewportOf, viewportsOf, type Viewport } from '../../../src/features/cameras/viewports.ts';
import { IN_VIEWPORT } from '../../../src/features/drawing/columns.ts';
import type { CameraMove } from '../../../src/features/drawing/draw-list.ts';
import type { Rect } from '../../../src/formats/maps/map-types.ts';
import { createProjection, type Projection } from '../projection/projection.ts';

/** A viewport as one frame draws it. */
export interface Pane {
  readonly viewport: Viewport;
  /** Its device pixels on the canvas. */
  readonly area: Rect;
  /** Whether it lies over a part of an earlier one. */
  readonly covers: boolean;
  readonly world: Projection;
  readonly screen: Projection;
  /** The space of the `OnScreen` entities that are tied to it. */
  readonly space: number | undefined;
}

function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** `whole` is the projection of the whole canvas. */
export function panesOf(cameras: readonly CameraMove[], view: View, whole: Projection): Pane[] {
  const { ratioX, ratioY, snap } = whole.surface;
  const panes: Pane[] = [];
  const values = cameras.map(({ now }) => now);
  for (const now of viewportsOf(values, view)) {
    const x = Math.round(now.left * ratioX);
    const y = Math.round(now.top * ratioY);
    const width = Math.round((now.left + now.width) * ratioX) - x;
    const height = Math.round((now.top + now.height) * ratioY) - y;
    if (width === 0 || height === 0) continue;
    const area = { x, y, width, height };
    const covers = panes.some((earlier) => overlaps(earlier.area, area));
    const fills = width === whole.surface.width && height === whole.surface.height;
    const screen = fills ? whole : createProjection({ width, height, ratioX, ratioY, snap }, whole);
    const index = cameras.findIndex((camera) => camera.now.entity === now.camera);
    const move = cameras[index] as CameraMove | undefined;
    const world = move
      ? createProjection(screen.surface, whole, {
          now,
          past: viewportOf(move.past, view),
          shake: finite(move.shake, 0),
        })
      : screen;
    panes.push({ viewport: { ...now, ...world.aim }, area, covers, world, screen, space: move && IN_VIEWPORT + index });
  }
  return panes;
}
