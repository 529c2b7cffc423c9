import type { Point, Rect } from '../maps/map-types.ts';

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

/** `from` and `to` count the frames of the drawing, which an export may not all have. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly direction: (typeof DIRECTIONS)[number];
  readonly repeat: number;
  data?: string;
}

/** Holds from its frame until the next key. `center` and `pivot` are measured from the top left of `bounds`. */
export interface SliceKey {
  readonly frame: number;
  readonly bounds: Rect;
  readonly center?: Rect;
  readonly pivot?: Point;
}

/** An Aseprite slice, as its files hold it. */
export interface SliceTrack {
  readonly name: string;
  readonly keys: readonly SliceKey[];
  data?: string;
}
