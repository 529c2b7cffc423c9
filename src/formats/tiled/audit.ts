import type { TileLayer, TileMap } from '../maps/map-types.ts';
import { flagOf } from '../maps/solid-boxes.ts';
import { GID_MASK, tileSource } from '../maps/tiles.ts';
import { shown } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';

const REMEMBERED = 4096;

function firstUnknownGid(layer: TileLayer, map: TileMap): number | undefined {
  const known = new Uint32Array(REMEMBERED);
  for (const { gids } of layer.chunks) {
    for (let i = 0; i < gids.length; i++) {
      const gid = gids[i] & GID_MASK;
      if (gid === 0 || known[gid % REMEMBERED] === gid) continue;
      if (!tileSource(map, gid)) return gid;
      known[gid % REMEMBERED] = gid;
    }
  }
  return undefined;
}

/** Names what was read in full, but will not be drawn or collide as it does in the file. */
export function audit(map: TileMap, files: Files): void {
  for (const { id, gid } of map.layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : []))) {
    if (gid && !tileSource(map, gid)) files.note(`Object ${id} is tile ${gid}, which no tileset has: it is not drawn.`);
  }
  const tileLayers = map.layers.filter((layer) => layer.kind === 'tiles');
  for (const layer of tileLayers) {
    const gid = firstUnknownGid(layer, map);
    if (gid)
      files.note(`Layer ${shown(layer.name)} has tiles that no tileset has, such as ${gid}: they are not drawn.`);
  }
  const owners = [...tileLayers, ...map.tilesets.flatMap(({ tiles }) => Object.values(tiles))];
  if (map.orientation !== 'orthogonal' && owners.some((owner) => flagOf(owner, 'solid'))) {
    files.note(`The map is ${map.orientation}, so a solid cell blocks as the box around it.`);
  }
}
