import type { Point, Rect } from '../maps/map-types.ts';

/** An atlas or a sprite sheet as plain data, with the pages of a multipack joined. */
export interface Atlas {
  readonly url: string;
  readonly pages: readonly AtlasPage[];
  /** In file order. Names are unique. */
  readonly frames: readonly AtlasFrame[];
  readonly animations: Readonly<Record<string, AtlasAnimation | undefined>>;
  /** Aseprite's slices by name: where each is in each of `frames`, by the same index. Absent if the file has none. */
  readonly slices?: Readonly<Record<string, readonly (AtlasSlice | undefined)[] | undefined>>;
  /** The absolute URL of every image, once. The pages of an `.aseprite` file are its URL with `#0`, `#1` and so on. */
  readonly images: string[];
  /** One sentence for each thing that was met and is not supported. */
  readonly unsupported: string[];
}

export interface AtlasPage {
  readonly image: string;
  /** Image pixels to one game pixel: 2 for an `@2x` sheet. Every length in a frame is in image pixels. */
  readonly scale: number;
  /** As the file states it, or 0 where it does not. */
  readonly width: number;
  readonly height: number;
}

export interface AtlasFrame {
  readonly name: string;
  /** An index into `pages`. */
  readonly page: number;
  /** The pixels that it covers on the page. If `rotated`, width and height are the picture's height and width. */
  readonly source: Rect;
  /** Stored turned 90° clockwise: the picture's top left is the top right of `source`. */
  readonly rotated: boolean;
  /** Where the top left of the trimmed picture lies in the untrimmed one. */
  readonly trim: Point;
  /** Untrimmed. Anchor and flip within this size, and a trimmed frame does not jump. */
  readonly width: number;
  readonly height: number;
  /** As shares of the untrimmed size. Absent if the file gives none. */
  readonly pivot?: Point;
  /** For `NineSlice`: the pixels at each edge of the untrimmed size that do not stretch. Absent if the file gives none. */
  readonly borders?: Borders;
  /** In milliseconds; 100 if the file gives none. */
  readonly duration: number;
  /** Set on a frame that is cut from another by a slice, and has its name. An `Animation` without a name skips it. */
  readonly slice?: true;
}

/** A named rectangle, in pixels from the top left of the untrimmed frame. */
export interface AtlasSlice extends Rect {
  /** In pixels from the slice's top left. */
  readonly pivot?: Point;
  readonly borders?: Borders;
  /** Its user data. */
  readonly data?: string;
}

export type Borders = Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>;

export interface AtlasAnimation {
  /** Indices into `frames`, with the direction already applied. */
  readonly frames: readonly number[];
  /** How many times `frames` plays before it rests on the last one; 0 is for ever. */
  readonly repeat: number;
  /** Milliseconds for each of `frames`, in place of their own `duration`. Absent unless the game gave an `fps`. */
  readonly durations?: readonly number[];
  /** The user data of an Aseprite tag. */
  readonly data?: string;
}

/** An animation that a game defines over an atlas or a sprite sheet. */
export interface AnimationOptions {
  /** Indices or names. Leave it out to change only the `fps` or `repeat` of an animation that the atlas has. */
  readonly frames?: readonly (number | string)[];
  /** Frames a second. Without it each frame lasts as long as the file says, or else 100 ms. */
  readonly fps?: number;
  /** How many times it plays before it rests on its last frame: 1 plays it once. The default, 0, is for ever. */
  readonly repeat?: number;
}

/** How a sprite sheet is cut, in pixels. */
export interface SheetGrid {
  readonly frameWidth: number;
  readonly frameHeight: number;
  readonly margin: number;
  readonly spacing: number;
}

/** The `options` of an atlas's asset. */
export interface AtlasSettings {
  /** Only a sprite sheet has it. */
  readonly grid?: SheetGrid;
  readonly image?: string;
  readonly animations?: Readonly<Record<string, AnimationOptions>>;
}
