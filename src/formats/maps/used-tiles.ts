import type { MapImage, MapLayer, TileMap, Tileset } from './map-types.ts';
import { GID_MASK, tileOf, tileSource } from './tiles.ts';

/** How many gids a tileset takes. The ids of a collection may have gaps. */
export const spanOf = ({ tiles, tileCount }: Tileset): number =>
  Object.keys(tiles).reduce((count, id) => Math.max(count, Number(id) + 1), Math.max(1, tileCount));

/** The gids, without flip bits, of the cells and objects of some layers. */
export function gidsIn(layers: readonly MapLayer[]): Set<number> {
  const used = new Set<number>();
  for (const layer of layers) {
    if (layer.kind === 'objects') for (const { gid } of layer.objects) used.add(gid);
    for (const { gids } of layer.kind === 'tiles' ? layer.chunks : []) {
      for (let i = 0; i < gids.length; i++) if (gids[i] !== gids[i - 1]) used.add(gids[i] & GID_MASK);
    }
  }
  used.delete(0);
  return used;
}

/** Every image that the map's tilesets and layers name, shown or not. */
export function imagesOf({ tilesets, layers }: TileMap): MapImage[] {
  return [
    ...tilesets.flatMap((tileset) => [tileset, ...Object.values(tileset.tiles)].flatMap((owner) => owner?.image ?? [])),
    ...layers.flatMap((layer) => (layer.kind === 'image' ? (layer.image ?? []) : [])),
  ];
}

/** The note for a file that failed, and that the map does without. */
export const noteOfUnused = ({ message }: Error): string =>
  `${message.split('\n')[0]} The map does not use it, so it is left out.`;

/** The URLs of the images that the map shows as it was saved. */
export function shownImages(map: TileMap): Set<string> {
  const visible = map.layers.filter((layer) => layer.visible);
  const gids = [...gidsIn(visible)].flatMap((gid) => [
    gid,
    ...(tileOf(map, gid)?.animation.map((step) => step.gid) ?? []),
  ]);
  return new Set([
    ...gids.flatMap((gid) => tileSource(map, gid)?.image.url ?? []),
    ...visible.flatMap((layer) => (layer.kind === 'image' && layer.image ? layer.image.url : [])),
  ]);
}
