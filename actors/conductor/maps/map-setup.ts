import { titleOf, type Asset } from '../../../src/core/assets/asset.ts';
import type { MapContent } from '../../../src/core/assets/content.ts';
import type { SpawnMap } from '../../../src/core/game/map-spawning.ts';
import type { QueryPlan } from '../../../src/core/updaters/query.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { keys } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { mapKeys } from '../../../src/features/tile-maps/cells/map-keys.ts';
import { solidTableOf } from '../../../src/features/tile-maps/cells/solid-table.ts';
import { spawnMap, wallParts } from '../../../src/features/tile-maps/spawn-map.ts';
import { identify } from '../../../src/features/tile-maps/walls/map-walls.ts';
import { wallPatternsOf } from '../../../src/features/tile-maps/walls/wall-pattern.ts';
import type { ChangingMap } from './changing-map.ts';
import { watchPlace } from './map-place.ts';
import { adoptParts, ownersIn, setOwner } from './owners.ts';

/**
 * What one setup does to maps. The colliders of a map that changes wait for its end, when the cells are known. Any
 * other map is spawned just as in a game without `tiles`, since a build may or may not have left that code out.
 */
export class MapSetup {
  readonly #world: World;
  readonly #maps: ReadonlyMap<number, ChangingMap>;
  readonly #content: (id: number) => MapContent;
  readonly #spawned = new Set<Entity>();
  readonly #edits = new Map<number, { readonly view: unknown; readonly query: QueryPlan }>();
  /** The maps that colliders may have been made from as their files have them. */
  readonly #taken: Set<number>;

  constructor(
    world: World,
    maps: ReadonlyMap<number, ChangingMap>,
    content: (id: number) => MapContent,
    taken: Set<number>,
  ) {
    this.#world = world;
    this.#maps = maps;
    this.#content = content;
    this.#taken = taken;
  }

  readonly spawnMap: SpawnMap = (spawn, asset, content, options) => {
    const changes = this.#changes(asset.id);
    const spawned = spawnMap(spawn, asset, content, options, changes);
    if (!changes && !this.#maps.get(asset.id)?.declared) return spawned;
    const { x, y, shapes = false, solid: rule } = options;
    const solid = rule ? solidTableOf(content.map, rule) : '';
    const patterns =
      changes && rule !== false ? wallPatternsOf(titleOf(asset), shapes, (wall) => wallParts(wall, options)) : null;
    setOwner(this.#world, { entity: spawned.entity, map: asset.id, x, y, shapes, solid, patterns });
    this.#spawned.add(spawned.entity);
    return spawned;
  };

  identify(read: unknown, id: number): unknown {
    return this.#changes(id) ? identify(read, id) : read;
  }

  edit(asset: Asset, query: QueryPlan): unknown {
    const { id } = asset;
    if (this.#edits.has(id)) return this.#edits.get(id)?.view;
    const findPlace = watchPlace(this.#world, id, 'now', () => ownersIn(this.#world, 'now'));
    let [place, placedAt] = [findPlace(), this.#world.slots.generations.now.version];
    const values = {
      [mapKeys.cells(asset)]: (): unknown => this.#maps.get(id)?.texts.now.value,
      [mapKeys.content(asset)]: (): unknown => this.#content(id).map,
      [keys.on('past', mapKeys.place(asset))]: (): unknown => {
        // A setup may ask about every cell, and the map can have come only with a spawn.
        const { version } = this.#world.slots.generations.now;
        if (version !== placedAt) [place, placedAt] = [findPlace(), version];
        return place;
      },
    };
    const lookup = { findArray: (): undefined => undefined, findValue: <T>(key: string): T => values[key]() as T };
    const view = query.open(lookup, 'now', '', () => false)();
    this.#edits.set(id, { view, query });
    return view;
  }

  /** Writes the cells, and completes the patterns of the owners that the game has spawned itself. */
  end(): void {
    const world = this.#world;
    for (const [id, { view, query }] of this.#edits) {
      const [map, patches] = [this.#maps.get(id) as ChangingMap, query.changes?.(view) ?? []];
      map.texts.now.patch(patches);
      if (patches.length === 0 || map.written || !this.#taken.has(id)) continue;
      throw new GameError(
        `edit() has changed the cells of ${titleOf(map.asset)}, which was already spawned or read as a map that never changes.\n` +
          'Call edit(tiles(map)) before spawnMap() and read(), or have an updater declare write(tiles(map)).',
      );
    }
    for (const owner of ownersIn(world, 'now'))
      if (!owner.built && !this.#spawned.has(owner.entity))
        setOwner(world, { ...owner, patterns: adoptParts(world, owner) });
  }

  #changes(id: number): boolean {
    const changes = this.#edits.has(id) || (this.#maps.get(id) as ChangingMap).written;
    if (!changes) this.#taken.add(id);
    return changes;
  }
}
