import type { Entity } from '../../../src/core/values/entity.ts';
import type { Table } from '../../../src/core/world/table.ts';
import { gravityOf } from '../../../src/features/bodies/gravity.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { columnOf, type Entities } from './entities.ts';
import { boxAround, boxReader, type Box } from './boxes.ts';
import { EDGES, drawnExtent, edgesBelow, wholeExtent } from './level-extent.ts';

/** Tells the entities that physics moves: those with a `Body`, or with a dynamic `RigidBody`. */
export function bodyTest(entities: Entities): (entity: Entity) => boolean {
  const [bodies, rigid] = [entities.table('Body'), entities.table('RigidBody')];
  const [still, kinematic] = ['static', 'kinematic'].map((field) => rigid && columnOf(rigid, field));
  return (e) => Boolean(bodies?.has(e) || (rigid?.has(e) && !still?.[e] && !kinematic?.[e]));
}

const gapBetween = (box: Box, extent: Box): number =>
  Math.max(extent.left - box.right, box.left - extent.right, extent.top - box.bottom, box.top - extent.bottom);

export interface Strays {
  /** Each that is wholly outside the level, with how far. One that gravity pulls is not, until it is below the level. */
  readonly outside: Map<Entity, number>;
  readonly isInside: (place: Vec2) => boolean;
}

export function findOutside(entities: Entities, bodies: readonly Entity[], places: Table): Strays {
  const [x, y] = [columnOf(places, 'x'), columnOf(places, 'y')];
  const gravity = gravityOf(entities.game.scenes[entities.world.scene.now.value]);
  const outside = new Map<Entity, number>();
  const drawn = drawnExtent(entities);
  const closed = Number.isFinite(drawn.right - drawn.left + drawn.bottom - drawn.top);
  // Ground only adds to a closed level, and there can be a great deal of it to read.
  const extent = (): Box => wholeExtent(entities, drawn, gravity, bodyTest(entities));
  const near = closed ? drawn : extent();
  const strays = bodies.filter((e) => x[e] < near.left || x[e] > near.right || y[e] < near.top || y[e] > near.bottom);
  const whole = closed && strays.length > 0 ? extent() : near;
  const tablesOf = (entity: Entity, ...names: string[]): Table | undefined =>
    names.map((name) => entities.table(name)).find((table) => table?.has(entity));
  for (const e of strays) {
    const colliders = tablesOf(e, 'Collider', 'RigidCollider');
    const box = colliders ? boxReader(entities, colliders, places)(e) : boxAround(x[e], y[e], 0, 0);
    const scale = columnOf(tablesOf(e, 'Body', 'RigidBody') as Table, 'gravityScale')[e];
    const allowed = { ...whole };
    const below = edgesBelow({ x: gravity.x * scale, y: gravity.y * scale });
    for (const edge of below.length > 0 ? EDGES : [])
      if (!below.includes(edge)) allowed[edge] = edge === 'left' || edge === 'top' ? -Infinity : Infinity;
    if (gapBetween(box, allowed) > 0) outside.set(e, gapBetween(box, allowed));
  }
  return { outside, isInside: (place) => gapBetween(boxAround(place.x, place.y, 0, 0), whole) <= 0 };
}
