import type { AnyComponent } from '../../../../src/core/definitions/component.ts';
import { wordsFor } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { Side } from '../../../../src/core/world/keys.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Collider, ExtraColliders, PolygonCollider } from '../../../../src/features/collisions/collider.ts';
import { GridWall, wallGridKey } from '../../../../src/features/collisions/wall-grid.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import type { Feed } from '../../../transports/feed.ts';

/** Feeds an actor what `readColliders` reads. */
export class ColliderData {
  readonly places: readonly Column<'f32'>[];
  /** What a list of colliders leaves out, since the actor has the grid of walls. */
  readonly unlisted: readonly AnyComponent[];
  readonly continuous: Column<'u8'>;
  readonly #world: World;
  readonly #placed: Column;
  readonly #shapes: Table;
  readonly #extras: Table;

  constructor(world: World) {
    this.#world = world;
    this.unlisted = world.derived?.has(wallGridKey('now')) ? [GridWall] : [];
    this.places = ['x', 'y'].map((axis) => world.table(Transform).storage(axis));
    this.#placed = world.table(Transform).members;
    this.#shapes = world.table(Collider);
    this.#extras = world.table(ExtraColliders);
    this.continuous = this.#shapes.storage('continuous');
  }

  supplyPlaces(feed: Feed, side: Side): void {
    for (const place of this.places) feed.read(place[side], 0, this.#world.size);
    if (side === 'past') feed.read(this.#placed.past, 0, wordsFor(this.#world.size));
  }

  supplyShapes(feed: Feed, side: Side): void {
    const world = this.#world;
    const { columns, members } = this.#shapes;
    feed.read(members[side], 0, wordsFor(world.size));
    for (const column of columns) feed.read(column[side], 0, world.size);
    for (const tree of this.#extras.trees) feed.value(tree[side]);
    for (const tree of usedTable(world, PolygonCollider)?.trees ?? []) feed.value(tree[side]);
    const walls = world.derived?.get(wallGridKey(side));
    if (walls) feed.value(walls());
  }
}
