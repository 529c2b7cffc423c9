import type { Rect } from '../maps/map-types.ts';
import type { SliceTrack, Tag } from './tags-and-slices.ts';

/** An `.aseprite` file as it is stored. A colour is a `Uint32Array` element: red in the low byte, straight alpha in the high. */
export interface AsepriteFile {
  readonly width: number;
  readonly height: number;
  /** 4 for RGBA, 2 for grey and alpha, 1 for an index into the palette. */
  readonly bytesPerPixel: number;
  readonly transparentIndex: number;
  /** Whether a group is flattened first, and then blended with its own mode and opacity. */
  readonly composesGroups: boolean;
  /** From the bottom up, each group before its children. */
  readonly layers: Layer[];
  readonly frames: SpriteFrame[];
  readonly tilesets: Map<number, Tileset>;
  readonly tags: Tag[];
  readonly slices: SliceTrack[];
  readonly unsupported: Set<string>;
}

export interface Layer {
  readonly index: number;
  readonly name: string;
  readonly parent?: Layer;
  readonly level: number;
  /** False for a reference layer, and within a hidden group. */
  readonly visible: boolean;
  readonly background: boolean;
  readonly blendMode: number;
  readonly opacity: number;
  /** The id of a tile map layer's tileset. */
  readonly tileset?: number;
}

export interface SpriteFrame {
  readonly duration: number;
  /** By the index of their layer. */
  readonly cels: Map<number, Cel>;
  palette: Uint32Array;
}

export interface Cel {
  readonly layer: Layer;
  readonly x: number;
  readonly y: number;
  readonly opacity: number;
  readonly zIndex: number;
  /** Linked cels share it. */
  readonly image: CelImage;
}

/** Its size is in tiles if it has `tiles`, and otherwise in pixels. */
export interface CelImage extends Pick<Rect, 'width' | 'height'> {
  /** Differs for each image of a file. */
  readonly id: number;
  /** Inflates them when first called. */
  readonly bytes: () => Uint8Array;
  readonly tiles?: TileBits;
}

/** What the bits of a tile map's cell mean. */
export interface TileBits {
  readonly bytesPerTile: number;
  readonly id: number;
  readonly flipX: number;
  readonly flipY: number;
  readonly flipDiagonal: number;
}

export interface Tileset {
  readonly name: string;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly count: number;
  /** One tile under another. Absent if they are in another file. */
  readonly bytes?: () => Uint8Array;
}
