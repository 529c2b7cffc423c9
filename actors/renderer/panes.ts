import { Rectangle } from 'pixi.js';
import type { View } from '../../src/definitions/view.ts';
import { finite, viewportOf, viewportsOf, type Viewport } from '../../src/draw/cameras.ts';
import { IN_VIEWPORT } from '../../src/draw/columns.ts';
import type { CameraMove } from '../../src/draw/draw-list.ts';
import { createLens, type Lens, type Moment, type Surface } from './lens.ts';

/** A viewport as one frame draws it. */
export interface Pane {
  readonly viewport: Viewport;
  /** Its device pixels on the canvas. */
  readonly frame: Rectangle;
  readonly world: Lens;
  readonly screen: Lens;
  /** The space of the `OnScreen` entities that are tied to it. */
  readonly space: number | undefined;
}

export function panesOf(cameras: readonly CameraMove[], view: View, canvas: Surface, moment: Moment): Pane[] {
  const { ratioX, ratioY, snap } = canvas;
  return viewportsOf(
    cameras.map(({ now }) => now),
    view,
  ).flatMap((now) => {
    const [left, right] = [now.left, now.left + now.width].map((edge) => Math.round(edge * ratioX));
    const [top, bottom] = [now.top, now.top + now.height].map((edge) => Math.round(edge * ratioY));
    const frame = new Rectangle(left, top, right - left, bottom - top);
    if (frame.isEmpty()) return [];
    const surface = { width: frame.width, height: frame.height, ratioX, ratioY, snap };
    const index = cameras.findIndex((camera) => camera.now.entity === now.camera);
    const move = cameras[index] as CameraMove | undefined;
    const world = createLens(
      surface,
      moment,
      move && { now, past: viewportOf(move.past, view), shake: finite(move.shake, 0) },
    );
    const screen = createLens(surface, moment);
    return { viewport: { ...now, ...world.aim }, frame, world, screen, space: move && IN_VIEWPORT + index };
  });
}
