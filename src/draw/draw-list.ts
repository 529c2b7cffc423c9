import type { CameraValues } from './cameras.ts';

/** Within a layer, looks are drawn in this order. */
export const LOOK_NAMES = ['maps', 'shapes', 'sprites', 'emitters', 'texts'] as const;
export type LookName = (typeof LOOK_NAMES)[number];

/** Where two lists from one thread have the same stamp, the columns under it are the same. */
export interface Stamps {
  /** Which rows there are, and their space, `layer` and `ySort`. */
  readonly order: number;
  /** The look's own fields, and its animation. */
  readonly look: number;
  /** Rotation and scale, at both ticks. */
  readonly turn: number;
}

/** Where the columns of one look lie in a list's buffer. Rows are in entity order, and some may be holes. */
export interface Section {
  readonly offset: number;
  readonly rows: number;
  /** Whether the columns of `Animation` follow the look's. */
  readonly animated: boolean;
  readonly stamps: Stamps;
}

export interface CameraMove {
  readonly past: CameraValues;
  readonly now: CameraValues;
  readonly shake: number;
}

/** All that the renderer needs to draw the way from one tick to the next. It refers to no other list. */
export interface DrawList extends Readonly<Record<LookName, Section>> {
  readonly tick: number;
  readonly scene: string;
  /** Travels by transfer and is used again. The renderer must not write to it: what is unchanged is not copied anew. */
  readonly buffer: ArrayBuffer;
  readonly cameras: readonly CameraMove[];
  /** `Text.value` and `Text.font` for each row of `texts`. */
  readonly strings: { readonly value: readonly string[]; readonly font: readonly string[] };
  /** `TileMap.layers` and `TileMap.without` for each row of `maps`. */
  readonly mapNames: { readonly layers: readonly string[][]; readonly without: readonly string[][] };
  /** For each row of `emitters`, a number that no other entity has had. */
  readonly emitterIds: readonly number[];
}
