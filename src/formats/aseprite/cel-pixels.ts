import { GameError } from '../../errors/errors.ts';
import type { Rect } from '../maps/map-types.ts';
import { shown } from '../reading/fields.ts';
import { damaged } from '../reading/file-error.ts';
import type { AsepriteFile, Cel, Tileset } from './sprite-types.ts';

/** The colour at a place within a cel or a group. */
export type ColorAt = (x: number, y: number) => number;

function tilesetOf({ tilesets }: AsepriteFile, { layer }: Cel): Required<Tileset> {
  const tileset = tilesets.get(layer.tileset ?? -1);
  if (!tileset) throw damaged(`layer ${shown(layer.name)} has tiles but no tileset`);
  if (tileset.bytes) return { ...tileset, bytes: tileset.bytes };
  throw new GameError(
    `the tileset of layer ${shown(layer.name)} is in another file.\nExport a sprite sheet, or convert the layer to pixels.`,
  );
}

/** On the canvas, in pixels. */
export function celBounds(file: AsepriteFile, cel: Cel): Rect {
  const { x, y, image } = cel;
  const { tileWidth = 1, tileHeight = 1 } = image.tiles ? tilesetOf(file, cel) : {};
  return { x, y, width: image.width * tileWidth, height: image.height * tileHeight };
}

function unsignedAt(bytes: Uint8Array, size: number): (index: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 4) return (index) => view.getUint32(4 * index, true);
  return size === 2 ? (index) => view.getUint16(2 * index, true) : (index) => bytes[index];
}

export function celColors(file: AsepriteFile, cel: Cel, palette: Uint32Array): ColorAt {
  const { width, tiles, bytes } = cel.image;
  const colorsOf = (pixels: Uint8Array): ((index: number) => number) => {
    const { bytesPerPixel } = file;
    if (bytesPerPixel === 4) return unsignedAt(pixels, 4);
    if (bytesPerPixel === 2) return (index) => (pixels[2 * index] * 0x10101) | (pixels[2 * index + 1] << 24);
    const clear = cel.layer.background ? -1 : file.transparentIndex;
    return (index) => (pixels[index] === clear ? 0 : palette[pixels[index]]);
  };
  if (!tiles) {
    const color = colorsOf(bytes());
    return (x, y) => color(y * width + x);
  }
  const { tileWidth, tileHeight, count, bytes: tileBytes } = tilesetOf(file, cel);
  const color = colorsOf(tileBytes());
  const cellAt = unsignedAt(bytes(), tiles.bytesPerTile);
  return (x, y) => {
    const cell = cellAt(Math.floor(y / tileHeight) * width + Math.floor(x / tileWidth));
    const tile = (cell & tiles.id) >>> 0;
    const across = cell & tiles.flipX ? tileWidth - 1 - (x % tileWidth) : x % tileWidth;
    const down = cell & tiles.flipY ? tileHeight - 1 - (y % tileHeight) : y % tileHeight;
    const column = cell & tiles.flipDiagonal ? down : across;
    const row = cell & tiles.flipDiagonal ? across : down;
    if (tile >= count || column >= tileWidth || row >= tileHeight) return 0;
    return color((tile * tileHeight + row) * tileWidth + column);
  };
}
