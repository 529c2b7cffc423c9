import type { View } from '../../src/core/definitions/view.ts';
import { checkWhole } from '../../src/errors/checks.ts';
import type { Insets, ViewAreaState } from '../../src/features/screen/area.ts';
import { clamp } from '../../src/math/scalar.ts';
import { scaleFor, type Fit } from './fit.ts';

/** The longest side that a view can have. */
export const MAX_VIEW_SIDE = 16_384;

/** The room that a page gives the picture, in CSS pixels. */
export interface ScreenBox {
  readonly width: number;
  readonly height: number;
  /** How far a notch or a home bar reaches into it. */
  readonly safe: Readonly<Insets>;
  readonly touch: boolean;
  /** Device pixels for each CSS pixel. */
  readonly pixelRatio: number;
}

/** The most that a view may grow to. */
export function largestView({ width, height, maxWidth, maxHeight }: View): { width: number; height: number } {
  return {
    width: checkWhole('`view.maxWidth`', maxWidth ?? MAX_VIEW_SIDE, width, MAX_VIEW_SIDE),
    height: checkWhole('`view.maxHeight`', maxHeight ?? MAX_VIEW_SIDE, height, MAX_VIEW_SIDE),
  };
}

/** What a view comes to in a box that is not empty. */
export function areaIn(box: ScreenBox, view: View, fit: Fit): ViewAreaState {
  const { pixelRatio, touch } = box;
  const room = { width: box.width * pixelRatio, height: box.height * pixelRatio };
  const scale = scaleFor(fit, view, room);
  const most = fit === 'grow' ? largestView(view) : view;
  // Pixel art rounds down, since a pixel too many would cost it a whole step of the scale.
  const [width, height] = (['width', 'height'] as const).map((side) =>
    clamp(Math.floor(room[side] / scale + (view.pixelArt ? 0.001 : 0.5)), view[side], most[side]),
  );
  const inset = (edge: keyof Insets, length: number, roomLength: number): number => {
    const bar = (roomLength / scale - length) / 2;
    // What rounding leaves over at an edge is no inset.
    const covered = (box.safe[edge] * pixelRatio) / scale - (Math.abs(bar) < 0.5 ? 0 : bar);
    return clamp(Math.ceil(covered - 0.01), 0, Math.floor(length / 2)) || 0;
  };
  const [left, right] = (['left', 'right'] as const).map((edge) => inset(edge, width, room.width));
  const [top, bottom] = (['top', 'bottom'] as const).map((edge) => inset(edge, height, room.height));
  // Without touch nothing needs it, and a window's size then stays out of recordings and hashes.
  const shownAt = touch ? Math.max(1, Math.round((64 * scale) / pixelRatio)) / 64 : 1;
  return { width, height, safe: { left, top, right, bottom }, touch, scale: shownAt };
}
