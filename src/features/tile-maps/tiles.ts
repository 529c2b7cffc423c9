import { isAsset, titleOf, type Asset } from '../../core/assets/asset.ts';
import type { Store } from '../../core/definitions/store.ts';
import type { MapQuery } from '../../core/game/map-spawning.ts';
import type { QueryPlan } from '../../core/updaters/query.ts';
import { keys } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { builtIn } from '../../core/definitions/built-ins.ts';
import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { GridWall } from '../collisions/wall-grid.ts';
import { mapKeys } from './cells/map-keys.ts';
import type { Tiles, WritableTiles } from './cells/tiles-types.ts';
import { TilesView } from './tiles-view.ts';
import { MapWalls } from './walls/map-walls.ts';

export type TilesAccess = MapQuery<WritableTiles, Tiles>;

// By the first the conductor knows that the game's maps may change, and a migrated save keeps only what is defined.
for (const component of [MapWalls, GridWall]) builtIn(component);

/** The schedule tells what updaters share by identity. */
const targets = new Map<string, Store>();

/** Declares that an updater reads a map's cells. `write(tiles(map))` changes them, as does `edit(tiles(map))` in a setup. */
export function tiles(map: Asset<'tiledMap'>): TilesAccess {
  if (!isAsset(map) || map.kind !== 'tiledMap') {
    const given = isAsset(map) ? titleOf(map) : shown(map);
    throw new GameError(`tiles() was given ${given}.\nPass the map itself: what tiledMap() or gridMap() returned.`);
  }
  const name = mapKeys.cells(map);
  if (!targets.has(name)) targets.set(name, { kind: 'store', name, initial: {} });
  const planOf = (writable: boolean): QueryPlan<WritableTiles> => ({
    ...{ kind: 'query', title: `tiles(${map.name})`, side: 'now', among: [], reads: [], value: targets.get(name) },
    open(lookup, side) {
      const view = new TilesView(map, lookup, side, writable);
      return () => view.renew();
    },
    supplier(world, side) {
      const cells = world.values.get(name)?.tree[side];
      if (!cells)
        throw new GameError(
          `An updater uses the tiles of ${titleOf(map)}, which no scene has.\nList it in a scene's \`assets\`.`,
        );
      const derived = [mapKeys.content(map), keys.on('past', mapKeys.place(map))].map((key) =>
        world.derived!.get(key)!,
      );
      return (feed) => {
        feed.value(cells);
        for (const refresh of derived) feed.value(refresh());
      };
    },
    ...(writable && { changes: (view) => (view as TilesView).takeChanges() }),
  });
  const answer = (read: unknown): Tiles => {
    const values = read as Map<string, unknown>;
    const lookup: Lookup = { findArray: () => undefined, findValue: <T>(key: string) => values.get(key) as T };
    return new TilesView(map, lookup, 'now', false).renew();
  };
  return {
    kind: 'tiles',
    side: 'now',
    map,
    answer,
    query: planOf(false),
    writer: { kind: 'tiles', query: planOf(true) },
  };
}
