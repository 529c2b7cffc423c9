import type { Point, Rect } from '../maps/map-types.ts';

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
