import type { MapContent } from '../../../src/core/assets/content.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { SetupMaps } from '../../../src/core/scenes/read-asset.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { keys, type Side } from '../../../src/core/world/keys.ts';
import { PatchedValue } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { wallGridKey } from '../../../src/features/collisions/wall-grid.ts';
import type { CellUpdate } from '../../../src/features/drawing/cell-update.ts';
import { chunkId, parseChunkName } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import { chunksUnder } from '../../../src/features/tile-maps/cells/layer-cells.ts';
import type { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import { mapKeys } from '../../../src/features/tile-maps/cells/map-keys.ts';
import { MapWalls } from '../../../src/features/tile-maps/walls/map-walls.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { ChangingMap } from './changing-map.ts';
import { jumpsOf } from './jumps.ts';
import { watchPlace } from './map-place.ts';
import { MapSetup } from './map-setup.ts';
import { ownersIn, setOwner, type Owner } from './owners.ts';
import { WallGridKeeper } from './wall-grid-keeper.ts';
import { WallKeeper } from './wall-keeper.ts';

/** Each once, row by row, so that the colliders' entities follow from the cells alone. */
function inOrder(chunks: readonly Vec2[]): Vec2[] {
  return [...new Map(chunks.map((chunk) => [chunkId(chunk.x, chunk.y), chunk])).values()].sort(
    (a, b) => a.y - b.y || a.x - b.x,
  );
}

/** A value that is replaced whenever `find` gives another. */
function following(key: string, find: () => unknown): [string, () => PatchedValue] {
  const value = new PatchedValue<unknown>(key, undefined);
  const refresh = (): PatchedValue => {
    const found = find();
    if (found !== value.value) value.replace(found);
    return value;
  };
  return [key, refresh];
}

/** The conductor's part of `tiles`: it keeps each map's cells in the world, and has colliders and the picture follow. */
export class MapChanges {
  readonly maps = new Map<number, ChangingMap>();
  readonly #world: World;
  readonly #registry: Game['registry'];
  readonly #grids: WallGridKeeper[];
  readonly #owners = { now: { version: -1, list: [] as Owner[] }, past: { version: -1, list: [] as Owner[] } };
  readonly #keepers = new Map<Entity, { readonly keeper: WallKeeper; readonly cells: MapCells }>();
  #jumps = 0;

  constructor(world: World, game: Game) {
    this.#world = world;
    this.#registry = game.registry;
    const sides = ['now', 'past'] as const;
    this.#grids = sides.map((side) => new WallGridKeeper(world, side));
    const derived = new Map(
      sides.map((side, at) => [wallGridKey(side), (): PatchedValue => this.#grids[at].current()]),
    );
    for (const asset of assetsOf(game).values()) {
      if (asset.kind !== 'tiledMap') continue;
      const map = new ChangingMap(world, game, asset);
      this.maps.set(asset.id, map);
      const place = watchPlace(world, asset.id, 'past', () => this.#ownersOn('past'));
      derived.set(...following(mapKeys.content(asset), () => map.content?.map ?? null));
      derived.set(...following(keys.on('past', mapKeys.place(asset)), place));
    }
    world.derived = derived;
    world.undoing = (): void => this.#undoing();
  }

  /** With `fresh`, the setup is a new scene's, in which every map starts as its file has it. */
  beginSetup(fresh: boolean, content: (id: number) => unknown): SetupMaps {
    if (fresh) this.#keepers.clear();
    if (fresh) for (const map of this.maps.values()) map.reset();
    const contentOf = content as (id: number) => MapContent;
    const inScene = fresh ? [] : [...this.maps].flatMap(([id, map]) => (map.content ? id : []));
    const setup = new MapSetup(this.#world, this.maps, contentOf, new Set(inScene));
    const end = (): void => {
      setup.end();
      this.#followCells(contentOf);
      for (const owner of this.#ownersOn('now').filter(({ built }) => !built)) {
        const map = this.maps.get(owner.map) as ChangingMap;
        const cells = map.cells(contentOf(owner.map));
        const inFile = cells.onGrid.flatMap(({ layer }) => layer.chunks.flatMap(chunksUnder));
        this.#keepers.delete(owner.entity);
        if (owner.patterns)
          this.#rebuild(owner, cells, inOrder([...inFile, ...[...map.texts.now.value.keys()].map(parseChunkName)]));
        setOwner(this.#world, { ...owner, built: true });
      }
    };
    return {
      spawnMap: setup.spawnMap,
      edit: (asset, query) => setup.edit(asset, query),
      identify: (read, id) => setup.identify(read, id),
      end,
    };
  }

  /** Call when a stage's updaters have answered, and their queued changes are applied. */
  stageEnded(): void {
    this.#followCells((id) => this.#world.content(id) as MapContent);
    this.#world.did?.('step', 'tile maps');
  }

  /** Call just before each swap. `scenesChanged` if an overlay may have closed, and taken its maps along. */
  tickEnding(scenesChanged: boolean): void {
    for (const grid of this.#grids) grid.tickEnding();
    if (scenesChanged) for (const map of this.maps.values()) if (!map.content) map.reset();
  }

  /** By their keys, all that a view of the cells with this name needs, if some map's have it. */
  read(name: string, side: Side): Map<string, unknown> | undefined {
    const map = [...this.maps.values()].find(({ asset }) => mapKeys.cells(asset) === name);
    if (!map) return undefined;
    const derived = [mapKeys.content(map.asset), keys.on('past', mapKeys.place(map.asset))];
    const values = derived.map((key) => [key, this.#world.derived?.get(key)?.().value] as const);
    return new Map([[name, new Map(map.texts[side].value)], ...values]);
  }

  forgetSent(): void {
    for (const map of this.maps.values()) map.forgetSent();
  }

  /** For the next draw list that is sent. */
  takeUpdates(): CellUpdate[] | undefined {
    let updates: CellUpdate[] | undefined;
    for (const map of this.maps.values()) {
      const update = map.takeUpdate();
      if (update) (updates ??= []).push(update);
    }
    return updates;
  }

  /** The cells and their walls have gone back together, so nothing is to be built, and the caches only have to follow. */
  #undoing(): void {
    for (const grid of this.#grids) grid.tickEnding();
    for (const map of this.maps.values()) map.unbuilt.clear();
    const { touched, columns } = this.#world.table(MapWalls);
    if (touched.length > 0 || columns.some(({ written }) => written)) this.#keepers.clear();
    for (const { keeper } of this.#keepers.values()) keeper.takeReturned();
  }

  #followCells(content: (id: number) => MapContent): void {
    for (const [id, map] of this.maps) {
      if (map.unbuilt.size === 0) continue;
      const [chunks, cells] = [inOrder([...map.unbuilt].map(parseChunkName)), map.cells(content(id))];
      map.unbuilt.clear();
      for (const owner of this.#ownersOn('now'))
        if (owner.map === id && owner.built && owner.patterns) this.#rebuild(owner, cells, chunks);
    }
  }

  #rebuild(owner: Owner, cells: MapCells, chunks: readonly Vec2[]): void {
    if (this.#jumps !== jumpsOf(this.#world)) this.#keepers.clear();
    this.#jumps = jumpsOf(this.#world);
    let kept = this.#keepers.get(owner.entity);
    if (kept?.cells !== cells)
      this.#keepers.set(
        owner.entity,
        (kept = { keeper: new WallKeeper(this.#world, this.#registry, owner, cells), cells }),
      );
    for (const { x, y } of chunks) kept.keeper.rebuild(x, y);
  }

  #ownersOn(side: Side): readonly Owner[] {
    const { members, fields } = this.#world.table(MapWalls);
    const version = fields.reduce((sum, { storage }) => sum + storage[side].version, members[side].version);
    if (version !== this.#owners[side].version) this.#owners[side] = { version, list: ownersIn(this.#world, side) };
    return this.#owners[side].list;
  }
}
