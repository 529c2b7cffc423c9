import type { View } from '../../core/definitions/view.ts';

/** A distance from each edge. */
export interface Insets {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** What `ViewArea` holds. Lengths are in the view's pixels. */
export interface ViewAreaState {
  width: number;
  height: number;
  /** How much of each edge is not to be relied on: it lies under a notch or a home bar, or `'cover'` cuts it off. */
  safe: Insets;
  /** Whether the player has a touch screen. */
  touch: boolean;
  /** With `touch`, CSS pixels for each pixel of the view, to size what a finger must hit. Otherwise 1. */
  scale: number;
}

/** A step's `view` in a game that imports `ViewArea`. */
export type SafeView = View & Partial<Pick<ViewAreaState, 'safe'>>;

/** The name of the store, and of the world's value that it is a copy of. */
export const VIEW_AREA = 'ViewArea';

export const NO_INSETS: Readonly<Insets> = { left: 0, top: 0, right: 0, bottom: 0 };

export function declaredArea({ width, height }: Pick<View, 'width' | 'height'>): ViewAreaState {
  return { width, height, safe: { ...NO_INSETS }, touch: false, scale: 1 };
}
