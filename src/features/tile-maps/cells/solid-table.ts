// A game's own rule for solid tiles is code in a setup, which a restored game has not run. So its answers are kept.
import type { TileMap } from '../../../formats/maps/map-types.ts';
import { isSolidTile, type SolidRule } from '../../../formats/maps/solid-boxes.ts';
import { tileOf } from '../../../formats/maps/tiles.ts';
import { labelledLayers } from './layer-labels.ts';

/** A layer's label, and the first gid and the end of each run of solid ones. */
type Entry = [label: string, runs: number[]];

function gidsOf({ tilesets }: TileMap): number[] {
  return tilesets.flatMap(({ firstGid, tileCount, columns, tiles }) => {
    const ids = columns > 0 ? Array.from({ length: tileCount }, (_, id) => id) : Object.keys(tiles).map(Number);
    return ids.map((id) => firstGid + id);
  });
}

/** What a rule says of every tile in every layer. */
export function solidTableOf(map: TileMap, isSolid: SolidRule): string {
  const gids = gidsOf(map);
  const entries = Array.from(labelledLayers(map), ([label, layer]): Entry => {
    const runs: number[] = [];
    for (const gid of gids.filter((each) => isSolid(layer, tileOf(map, each), each))) {
      if (runs.at(-1) === gid) runs[runs.length - 1]++;
      else runs.push(gid, gid + 1);
    }
    return [label, runs];
  });
  return JSON.stringify(entries);
}

export function solidRuleOf(map: TileMap, table: string): SolidRule {
  if (table === '') return isSolidTile;
  const layers = labelledLayers(map);
  const runsOf = new Map((JSON.parse(table) as Entry[]).map(([label, runs]) => [layers.get(label), runs]));
  return (layer, _, gid) => (runsOf.get(layer)?.findIndex((edge) => edge > gid) ?? 0) % 2 === 1;
}
