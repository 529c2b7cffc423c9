import type { Content } from '../../src/core/assets/content.ts';
import type { LoadError } from '../../src/core/scenes/loading.ts';
import type { Loop, Mix, Track, Voice } from '../../src/features/sound/voices.ts';
import type { Atlas } from '../../src/formats/atlas/atlas-types.ts';
import type { BitmapFont } from '../../src/formats/bitmap-fonts/bitmap-font-types.ts';
import type { TileMap } from '../../src/formats/maps/map-types.ts';
import type { SoundFormat } from '../../src/formats/sound/bytes.ts';

export type { Loop, Mix, Track, Voice };

/** How a load ends. An error travels as data, so that a rejected call always means a lost worker. */
export type Outcome<T> = T | { readonly error: LoadError };

/** What the conductor gets of an asset. */
export type Delivery = Outcome<{ readonly content: Content }>;

/** What the renderer or the audio actor gets of an asset. Bitmaps are premultiplied, in the order of `images`. */
export type Media =
  | { readonly kind: 'image'; readonly bitmaps: ImageBitmap[] }
  | { readonly kind: 'atlas'; readonly atlas: Atlas; readonly bitmaps: ImageBitmap[] }
  | { readonly kind: 'tiledMap'; readonly map: TileMap; readonly bitmaps: ImageBitmap[] }
  | { readonly kind: 'bitmapFont'; readonly font: BitmapFont; readonly bitmaps: ImageBitmap[] }
  | { readonly kind: 'font'; readonly bytes: Uint8Array }
  | { readonly kind: 'sound'; readonly bytes: Uint8Array; readonly format?: SoundFormat };

/** What the conductor tells the audio actor when a tick has changed what is to be heard. */
export interface Sounds {
  readonly effects: readonly Voice[];
  /** Absent if it is as last told. */
  readonly mix?: Mix;
  readonly tracks: readonly Track[];
  /** The first tick whose effects have not been played. */
  readonly unheard: number;
}

/** How much of one of an asset's files has come. `size` is null while it is not known. */
export interface FileBytes {
  readonly received: number;
  readonly size: number | null;
}

/** An asset, fetched and decoded. */
export interface Loaded {
  readonly content?: Content;
  readonly media?: Media;
  /** A sentence for each thing in its files that is not supported. */
  readonly unsupported?: readonly string[];
  readonly files?: readonly FileBytes[];
}
