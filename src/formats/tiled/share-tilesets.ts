import type { MapLayer, Tile, TileMap, Tileset } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { spanOf } from '../maps/used-tiles.ts';
import { overLimit } from '../reading/file-error.ts';

function movedTo(tileset: Tileset, firstGid: number): Tileset {
  const tiles = (Object.values(tileset.tiles) as Tile[]).map((tile) => {
    const animation = tile.animation.map((step) => ({ ...step, gid: step.gid - tileset.firstGid + firstGid }));
    return [tile.id, { ...tile, animation }];
  });
  return { ...tileset, firstGid, tiles: Object.fromEntries(tiles) };
}

function renumbered(layer: MapLayer, gidOf: (gid: number) => number): MapLayer {
  if (layer.kind === 'image') return layer;
  if (layer.kind === 'objects')
    return { ...layer, objects: layer.objects.map((one) => ({ ...one, gid: gidOf(one.gid) })) };
  const withFlips = (gid: number): number => (gid & ~GID_MASK) | gidOf(gid & GID_MASK);
  return { ...layer, chunks: layer.chunks.map((chunk) => ({ ...chunk, gids: chunk.gids.map(withFlips) })) };
}

/** The same maps, with one list of tilesets between them. A tileset file that several use is in it once. */
export function shareTilesets(maps: readonly TileMap[]): TileMap[] {
  const shared = new Map<string, Tileset>();
  let next = 1;
  const layers = maps.map((map) => {
    const ranges = map.tilesets.map((tileset) => {
      const key = tileset.url === map.url ? `${tileset.firstGid} ${map.url}` : tileset.url;
      const span = spanOf(tileset);
      if (!shared.has(key)) {
        shared.set(key, movedTo(tileset, next));
        if ((next += span) >= GID_MASK) throw overLimit('the number of its tiles', GID_MASK);
      }
      return { from: tileset.firstGid, span, to: (shared.get(key) as Tileset).firstGid };
    });
    const gidOf = (gid: number): number => {
      const range = ranges.findLast(({ from }) => from <= gid);
      // A tile that no tileset has stays one, and so still blocks in a solid layer.
      return range && gid - range.from < range.span ? gid - range.from + range.to : gid && GID_MASK;
    };
    return map.layers.map((layer) => renumbered(layer, gidOf));
  });
  const tilesets = [...shared.values()];
  return maps.map((map, index) => ({ ...map, tilesets, layers: layers[index] }));
}
