import type { View } from '../../../src/core/definitions/view.ts';
import { finite, viewportOf, viewportsOf, type Viewport } from '../../../src/features/cameras/viewports.ts';
import { IN_VIEWPORT } from '../../../src/features/drawing/columns.ts';
import type { CameraMove } from '../../../src/features/drawing/draw-list.ts';
import type { Rect } from '../../../src/formats/maps/map-types.ts';
import { createProjection, type Moment, type Projection, type Surface } from '../projection/projection.ts';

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

export function panesOf(cameras: readonly CameraMove[], view: View, canvas: Surface, moment: Moment): Pane[] {
  const { ratioX, ratioY, snap } = canvas;
  const areas: Rect[] = [];
  return viewportsOf(
    cameras.map(({ now }) => now),
    view,
  ).flatMap((now) => {
    const [left, right] = [now.left, now.left + now.width].map((edge) => Math.round(edge * ratioX));
    const [top, bottom] = [now.top, now.top + now.height].map((edge) => Math.round(edge * ratioY));
    const area = { x: left, y: top, width: right - left, height: bottom - top };
    if (area.width === 0 || area.height === 0) return [];
    const covers = areas.some((earlier) => overlaps(earlier, area));
    areas.push(area);
    const surface = { width: area.width, height: area.height, ratioX, ratioY, snap };
    const index = cameras.findIndex((camera) => camera.now.entity === now.camera);
    const move = cameras[index] as CameraMove | undefined;
    const world = createProjection(
      surface,
      moment,
      move && { now, past: viewportOf(move.past, view), shake: finite(move.shake, 0) },
    );
    const screen = createProjection(surface, moment);
    return { viewport: { ...now, ...world.aim }, area, covers, world, screen, space: move && IN_VIEWPORT + index };
  });
}
