import type { FieldKind } from '../../../src/core/definitions/field.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { hasBit } from '../../../src/core/world/bits.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import { follow, isAlive } from '../../../src/core/world/reference.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { EntityId } from '../../protocol/changes.ts';

export interface EntityPage {
  readonly total: number;
  readonly rows: readonly (EntityId & { readonly components: readonly string[] })[];
}

export interface ComponentValues {
  readonly component: string;
  readonly fields: readonly { readonly name: string; readonly kind: FieldKind; readonly value: unknown }[];
}

function tablesOf(world: World, side: Side, entity: Entity): Table[] {
  return [...world.tables.values()].filter(({ members }) => hasBit(members[side].array, entity));
}

/** A window on the entities that have a component, or on all of them. */
export function entityPage(world: World, side: Side, component: string, from: number, count: number): EntityPage {
  const generations = world.slots.generations[side].array;
  const members = world.tables.get(component)?.members[side].array;
  const rows = [];
  let total = 0;
  for (let entity = 0; entity < world.slots.size[side]; entity++) {
    if (!(members ? hasBit(members, entity) : isAlive(generations, entity))) continue;
    if (total >= from && total < from + count)
      rows.push({
        entity,
        generation: generations[entity],
        components: tablesOf(world, side, entity).map(({ name }) => name),
      });
    total++;
  }
  return { total, rows };
}

export function valuesOf(world: World, side: Side, entity: Entity): ComponentValues[] {
  return tablesOf(world, side, entity).map(({ name: component, fields }) => ({
    component,
    fields: fields.map((field) => {
      const { name, kind } = field;
      if (field.kind === 'data') return { name, kind, value: field.storage[side].value.get(entity) };
      const stored = field.storage[side].array[entity];
      if (kind === 'ref') return { name, kind, value: follow(world.slots.generations[side].array, stored) };
      return { name, kind, value: kind === 'bool' ? stored !== 0 : stored };
    }),
  }));
}
