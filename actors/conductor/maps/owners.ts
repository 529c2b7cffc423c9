import type { Row } from '../../../src/core/definitions/component.ts';
import { rowsIn } from '../../../src/core/record/rows.ts';
import { NO_ENTITY, type Entity } from '../../../src/core/values/entity.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import { follow } from '../../../src/core/world/reference.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import { MapWalls } from '../../../src/features/tile-maps/walls/map-walls.ts';
import type { PartPattern, WallPatterns } from '../../../src/features/tile-maps/walls/wall-pattern.ts';

/** An entity with `MapWalls`. */
export type Owner = Row<typeof MapWalls.fields>;

function valuesOf(world: World, { fields }: Table, entity: Entity): unknown[] {
  return fields.map((field) => {
    if (field.kind === 'data') return field.storage.now.value.get(entity);
    const stored = field.storage.now.array[entity];
    return field.kind === 'ref' ? (follow(world.slots.generations.now.array, stored) ?? NO_ENTITY) : stored;
  });
}

/** Ascending. */
export function ownersIn(world: World, side: Side): Owner[] {
  return rowsIn(world, world.table(MapWalls), side) as Owner[];
}

export function setOwner(world: World, { entity, ...values }: Pick<Owner, 'entity'> & Partial<Owner>): void {
  world.table(MapWalls).set(entity, MapWalls(values).values, 0, Number);
}

/** Takes an owner's other components from it, and gives its patterns with those. That is how a game adds to `mapColliders`. */
export function adoptParts(world: World, { entity, patterns }: Owner): WallPatterns {
  const tables = [...world.tables.values()].filter((table) => table.has(entity) && table !== world.table(MapWalls));
  const added = tables
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((table): PartPattern => {
      const values = valuesOf(world, table, entity);
      table.clear(entity);
      return { signature: table.signature, values, measures: values.map(() => null) };
    });
  return (patterns ?? []).map((own) => {
    const parts = new Map(own.map((part) => [part.signature, part]));
    for (const part of added)
      parts.set(part.signature, { ...part, measures: parts.get(part.signature)?.measures ?? part.measures });
    return [...parts.values()];
  });
}
