import { forEachBit } from './bits.ts';
import type { Side } from './keys.ts';
import { follow } from './reference.ts';
import type { Table, TableField } from './table.ts';
import type { World } from './world.ts';

function valueOf(world: World, field: TableField, entity: number, side: Side): unknown {
  if (field.kind === 'data') return field.storage[side].value.get(entity);
  const value = field.storage[side].array[entity];
  if (field.kind === 'ref') return follow(world.slots.generations[side].array, value);
  return field.kind === 'bool' ? value !== 0 : value;
}

/** A component's rows as `{ entity, …fields }`, ascending. */
export function readRows(world: World, table: Table, side: Side): Record<string, unknown>[] {
  const rows: Record<string, unknown>[] = [];
  forEachBit(table.members[side].array, (entity) => {
    const row: Record<string, unknown> = { entity };
    for (const field of table.fields) row[field.name] = valueOf(world, field, entity, side);
    rows.push(row);
  });
  return rows;
}
