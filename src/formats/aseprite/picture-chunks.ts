import { shown } from '../reading/fields.ts';
import { damaged, overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import type { ByteReader } from './byte-reader.ts';
import { inflateLater } from './inflate.ts';
import { MOST_PIXELS } from './limits.ts';
import type { AsepriteFile, CelImage, TileBits } from './sprite-types.ts';

const LAYER = { visible: 1, background: 8, reference: 64 };
const LAYER_TYPE = { group: 1, tileMap: 2 };
const CEL_TYPE = { raw: 0, linked: 1, compressed: 2, tileMap: 3 };
const TILESET = { external: 1, embedded: 2 };
const PALETTE_SIZE = 256;

/** A file while its chunks are read. */
export interface Reading {
  readonly file: AsepriteFile;
  readonly hasLayerOpacity: boolean;
  /** How many images, and pixels or tiles in them, have been met. */
  images: number;
  pixels: number;
}

function countPixels(reading: Reading, pixels: number): void {
  reading.pixels += pixels;
  if (reading.pixels > MOST_PIXELS) throw overLimit('the number of pixels in its cels and tilesets', MOST_PIXELS);
}

export function readLayer(chunk: ByteReader, { file, hasLayerOpacity }: Reading): void {
  const [flags, type, level] = [chunk.u16(), chunk.u16(), chunk.u16()];
  chunk.skip(4);
  const [blendMode, opacity] = [chunk.u16(), chunk.u8()];
  chunk.skip(3);
  const name = chunk.string();
  if (level >= LIMITS.nesting) throw overLimit('its depth of groups', LIMITS.nesting);
  let parent = file.layers.at(-1);
  while (parent && parent.level >= level) parent = parent.parent;
  const known = type <= LAYER_TYPE.tileMap;
  if (!known) file.unsupported.add(`Layer ${shown(name)} is of a kind that is not supported, and is left out.`);
  file.layers.push({
    index: file.layers.length,
    name,
    parent,
    level,
    visible: known && (flags & (LAYER.visible | LAYER.reference)) === LAYER.visible && (parent?.visible ?? true),
    background: (flags & LAYER.background) !== 0,
    blendMode,
    opacity: hasLayerOpacity ? opacity : 255,
    tileset: type === LAYER_TYPE.tileMap ? chunk.u32() : undefined,
  });
}

function readTileBits(chunk: ByteReader, what: string): TileBits {
  const bits = chunk.u16();
  if (bits !== 8 && bits !== 16 && bits !== 32) throw damaged(`${what} has tiles of ${bits} bits`);
  const [id, flipX, flipY, flipDiagonal] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.u32()];
  chunk.skip(10);
  return { bytesPerTile: bits / 8, id, flipX, flipY, flipDiagonal };
}

function readImage(chunk: ByteReader, type: number, what: string, reading: Reading): CelImage {
  if (type > CEL_TYPE.tileMap) throw damaged(`${what} is of the unknown type ${type}`);
  const [width, height] = [chunk.u16(), chunk.u16()];
  countPixels(reading, width * height);
  const tiles = type === CEL_TYPE.tileMap ? readTileBits(chunk, what) : undefined;
  const length = width * height * (tiles?.bytesPerTile ?? reading.file.bytesPerPixel);
  const stored = chunk.bytes(type === CEL_TYPE.raw ? length : undefined);
  const bytes = type === CEL_TYPE.raw ? () => stored : inflateLater(stored, length, what);
  return { id: reading.images++, width, height, bytes, tiles };
}

export function readCel(chunk: ByteReader, reading: Reading): void {
  const { layers, frames } = reading.file;
  const frame = frames.length - 1;
  const index = chunk.u16();
  const layer = layers.at(index);
  if (!layer) throw damaged(`frame ${frame} has a cel on layer ${index}, but there are ${layers.length} layers`);
  if (!layer.visible) return;
  const what = `layer ${shown(layer.name)} in frame ${frame}`;
  const [x, y, opacity, type, zIndex] = [chunk.i16(), chunk.i16(), chunk.u8(), chunk.u16(), chunk.i16()];
  chunk.skip(5);
  const image =
    type === CEL_TYPE.linked ? frames.at(chunk.u16())?.cels.get(index)?.image : readImage(chunk, type, what, reading);
  if (!image) throw damaged(`${what} is linked to a cel that is not there`);
  frames[frame].cels.set(index, { layer, x, y, opacity, zIndex, image });
}

export function readTileset(chunk: ByteReader, reading: Reading): void {
  const [id, flags, count, tileWidth, tileHeight] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.u16(), chunk.u16()];
  chunk.skip(16);
  const name = chunk.string();
  if (flags & TILESET.external) chunk.skip(8);
  let bytes: (() => Uint8Array) | undefined;
  if (flags & TILESET.embedded) {
    const pixels = count * tileWidth * tileHeight;
    countPixels(reading, pixels);
    bytes = inflateLater(chunk.bytes(chunk.u32()), pixels * reading.file.bytesPerPixel, `tileset ${shown(name)}`);
  }
  reading.file.tilesets.set(id, { name, tileWidth, tileHeight, count, bytes });
}

/** A palette holds from its frame on, so earlier frames keep the one that they have. */
function paletteToChange({ file: { frames } }: Reading): Uint32Array {
  const frame = frames[frames.length - 1];
  if (frame.palette === frames.at(-2)?.palette) frame.palette = frame.palette.slice();
  return frame.palette;
}

export const emptyPalette = (): Uint32Array => new Uint32Array(PALETTE_SIZE);

export function readPalette(chunk: ByteReader, reading: Reading): void {
  const palette = paletteToChange(reading);
  chunk.skip(4);
  const [first, last] = [chunk.u32(), chunk.u32()];
  chunk.skip(8);
  for (let index = first; index <= last && index < PALETTE_SIZE; index++) {
    const named = chunk.u16() & 1;
    palette[index] = chunk.u32();
    if (named) chunk.skip(chunk.u16());
  }
}

/** The two older kinds have no alpha, and channels of 8 or 6 `bits`. */
export function readOldPalette(chunk: ByteReader, reading: Reading, bits: 6 | 8): void {
  const palette = paletteToChange(reading);
  const channel = (value = chunk.u8()): number => (bits === 8 ? value : ((value << 2) | (value >> 4)) & 255);
  let index = 0;
  for (let packets = chunk.u16(); packets > 0 && index < PALETTE_SIZE; packets--) {
    index += chunk.u8();
    for (let count = chunk.u8() || PALETTE_SIZE; count > 0; count--) {
      palette[index++] = channel() | (channel() << 8) | (channel() << 16) | (255 << 24);
    }
  }
}
