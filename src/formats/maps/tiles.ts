import type { Cell, MapImage, Rect, Tile, TileLayer, TileMap, Tileset } from './map-types.ts';

export const FLIP_H = 0x80000000;
export const FLIP_V = 0x40000000;
export const FLIP_D = 0x20000000;
/** Turns a tile of a hexagonal map by 120°. */
export const TURN_120 = 0x10000000;
export const GID_MASK = 0x0fffffff;

type Tilesets = Pick<TileMap, 'tilesets'>;

/** Where a tile's pixels are. */
export interface TileSource extends Rect {
  readonly tileset: Tileset;
  readonly image: MapImage;
}

/** The tileset whose range holds a gid. Here and below, a gid may carry flip bits. */
function tilesetOf({ tilesets }: Tilesets, gid: number): Tileset | undefined {
  const bare = gid & GID_MASK;
  let low = 0;
  let high = tilesets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tilesets[middle].firstGid <= bare) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? tilesets[low - 1] : undefined;
}

/** A tile's class, properties, animation and shapes, if it has any. */
export function tileOf(map: Tilesets, gid: number): Tile | undefined {
  const tileset = tilesetOf(map, gid);
  return tileset?.tiles[(gid & GID_MASK) - tileset.firstGid];
}

/** Undefined for an empty cell, and for a tile that its tileset does not have. */
export function tileSource(map: Tilesets, gid: number): TileSource | undefined {
  const tileset = tilesetOf(map, gid);
  if (!tileset) return undefined;
  const id = (gid & GID_MASK) - tileset.firstGid;
  const { image, columns, margin, spacing, tileWidth: width, tileHeight: height } = tileset;
  if (!image) {
    const tile = tileset.tiles[id];
    return tile?.image && tile.source && { tileset, image: tile.image, ...tile.source };
  }
  if (id >= tileset.tileCount) return undefined;
  const x = margin + (id % columns) * (width + spacing);
  const y = margin + Math.floor(id / columns) * (height + spacing);
  return { tileset, image, x, y, width, height };
}

/** The cells that hold a tile: chunk by chunk, then row by row. */
export function* cellsOf(layer: TileLayer): IterableIterator<Cell> {
  for (const { x, y, width, gids } of layer.chunks) {
    for (let i = 0; i < gids.length; i++) {
      const gid = gids[i];
      if ((gid & GID_MASK) === 0) continue;
      yield {
        x: x + (i % width),
        y: y + Math.floor(i / width),
        gid: gid & GID_MASK,
        flipH: (gid & FLIP_H) !== 0,
        flipV: (gid & FLIP_V) !== 0,
        flipD: (gid & FLIP_D) !== 0,
      };
    }
  }
}

/** The URL of the file that names one of a map's images, for the error if the image does not load. */
export function referrerOf(map: TileMap, image: string): string {
  const names = (tileset: Tileset): boolean =>
    tileset.image?.url === image || Object.values(tileset.tiles).some((tile) => tile?.image?.url === image);
  return map.tilesets.find(names)?.url ?? map.url;
}
