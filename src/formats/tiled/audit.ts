import type { MapLayer, TileLayer } from '../maps/map-types.ts';
import { flagOf } from '../maps/solid-boxes.ts';
import { GID_MASK, tileSource } from '../maps/tiles.ts';
import { shown } from '../reading/fields.ts';
import type { MapDraft } from './map-objects.ts';

const REMEMBERED = 4096;

function firstUnknownGid(layer: TileLayer, map: MapDraft): number | undefined {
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
export function audit(layers: readonly MapLayer[], map: MapDraft): void {
  const tileLayers = layers.filter((layer) => layer.kind === 'tiles');
  for (const layer of tileLayers) {
    const gid = firstUnknownGid(layer, map);
    if (gid)
      map.files.note(`Layer ${shown(layer.name)} has tiles that no tileset has, such as ${gid}: they are not drawn.`);
  }
  const owners = [...tileLayers, ...map.tilesets.flatMap(({ tiles }) => Object.values(tiles))];
  if (map.orientation !== 'orthogonal' && owners.some((owner) => flagOf(owner, 'solid'))) {
    map.files.note(`The map is ${map.orientation}, so a solid cell blocks as the box around it.`);
  }
}
