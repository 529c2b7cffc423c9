import type { Registry } from '../../../src/core/definitions/registry.ts';
import { UnderOverlay } from '../../../src/core/scenes/overlay.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { forEachBit } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import { chunkId, type ChunkId } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import type { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import { solidRuleOf } from '../../../src/features/tile-maps/cells/solid-table.ts';
import { ChunkWalls, type ChunkWall } from '../../../src/features/tile-maps/walls/chunk-walls.ts';
import { MapWall } from '../../../src/features/tile-maps/walls/map-walls.ts';
import { kindOf, type Wall, type WallPatterns } from '../../../src/features/tile-maps/walls/wall-pattern.ts';
import type { Owner } from './owners.ts';
import { createWallSpawner } from './wall-spawner.ts';

const formOf = (wall: ChunkWall): number => (((wall.digest ?? 0) << 2) | kindOf(wall)) >>> 0;

/** Keeps the colliders of one spawned map those of its cells, a chunk at a time. What it holds is a cache of the world. */
export class WallKeeper {
  readonly #world: World;
  readonly #owner: Owner;
  readonly #table: Table;
  readonly #walls: ChunkWalls;
  readonly #spawn: (wall: Wall) => Entity;
  /** By `chunkId`. The game may have despawned some since. */
  readonly #spawned = new Map<ChunkId, Entity[]>();

  constructor(world: World, registry: Registry, owner: Owner, cells: MapCells) {
    this.#world = world;
    this.#owner = owner;
    this.#table = world.table(MapWall);
    this.#walls = new ChunkWalls(cells, solidRuleOf(cells.map, owner.solid), owner.shapes);
    this.#spawn = createWallSpawner(world, registry, owner.patterns as WallPatterns);
    const [owners, xs, ys] = this.#columns();
    forEachBit(this.#table.members.now.array, (wall) => {
      const id = chunkId(xs[wall], ys[wall]);
      if (owners[wall] === owner.entity && !this.#spawned.get(id)?.push(wall)) this.#spawned.set(id, [wall]);
    });
  }

  /** Call when ticks have been undone, which may have brought walls back. */
  takeReturned(): void {
    const [owners, xs, ys] = this.#columns();
    for (const wall of this.#table.touched) {
      if (!this.#table.has(wall) || owners[wall] !== this.#owner.entity) continue;
      const id = chunkId(xs[wall], ys[wall]);
      const walls = this.#spawned.get(id);
      if (!walls) this.#spawned.set(id, [wall]);
      else if (!walls.includes(wall)) walls.push(wall);
    }
  }

  /** A wall that is still right stays the entity that it is. */
  rebuild(chunkX: number, chunkY: number): void {
    const [world, table, owner] = [this.#world, this.#table, this.#owner];
    const [owners, chunkXs, chunkYs, xs, ys, widths, heights, forms] = this.#columns();
    const old = (this.#spawned.get(chunkId(chunkX, chunkY)) ?? []).filter(
      (wall) =>
        table.has(wall) && owners[wall] === owner.entity && chunkXs[wall] === chunkX && chunkYs[wall] === chunkY,
    );
    const kept: Entity[] = [];
    const fresh: ChunkWall[] = [];
    for (const wall of this.#walls.in(chunkX, chunkY)) {
      const x = Math.fround(wall.x + owner.x);
      const y = Math.fround(wall.y + owner.y);
      const width = Math.fround(wall.width);
      const height = Math.fround(wall.height);
      const form = formOf(wall);
      // Of two that are alike the lower stays, whatever order the cache has them in.
      let same = -1;
      for (let at = 0; at < old.length; at++) {
        const each = old[at];
        if (xs[each] !== x || ys[each] !== y || widths[each] !== width || heights[each] !== height) continue;
        if (forms[each] === form && (same < 0 || each < old[same])) same = at;
      }
      if (same < 0) fresh.push(wall);
      else {
        kept.push(old[same]);
        old[same] = old[old.length - 1];
        old.pop();
      }
    }
    for (const wall of old.sort((a, b) => a - b)) world.despawn(wall);
    for (const wall of fresh) kept.push(this.#add(wall, chunkX, chunkY));
    this.#spawned.set(chunkId(chunkX, chunkY), kept);
  }

  #add(wall: ChunkWall, chunkX: number, chunkY: number): Entity {
    const { entity: owner, x: left, y: top } = this.#owner;
    const { width, height, oneWay, points } = wall;
    const [x, y] = [wall.x + left, wall.y + top];
    const entity = this.#spawn({ x, y, width, height, oneWay, points });
    this.#table.set(entity, [owner, chunkX, chunkY, x, y, width, height, formOf(wall)], 0, Number);
    // It belongs to the map's scene, and not to an overlay that is open.
    const covered = usedTable(this.#world, UnderOverlay);
    if (covered?.has(owner)) covered.set(entity, [covered.storage<Column>('depth').now.array[owner]], 0, Number);
    return entity;
  }

  /** In the order of the fields of `MapWall`. A spawn may replace them. */
  #columns(): ArrayLike<number>[] {
    return this.#table.columns.map(({ now }) => now.array);
  }
}
