import { parseSignature } from '../definitions/component.ts';
import type { Entity } from '../values/entity.ts';
import { forEachBit } from '../world/bits.ts';
import type { Side } from '../world/keys.ts';
import { follow } from '../world/reference.ts';
import type { Table } from '../world/table.ts';
import type { World } from '../world/world.ts';
import type { SavedTable } from './checkpoint.ts';

export type LooseRow = { entity: Entity } & Record<string, unknown>;

/** A table's rows as `{ entity, …fields }`, ascending. */
export function rowsOf({ signature, members, fields }: SavedTable, generations: Uint32Array): LooseRow[] {
  const [, kinds] = parseSignature(signature);
  const rows: LooseRow[] = [];
  forEachBit(members, (entity) => {
    const row: LooseRow = { entity };
    kinds.forEach(([name, kind], index) => {
      const stored = fields[index];
      const value = stored instanceof Map ? stored.get(entity) : stored[entity];
      row[name] = kind === 'ref' ? follow(generations, value as number) : kind === 'bool' ? value !== 0 : value;
    });
    rows.push(row);
  });
  return rows;
}

/** The same of a table in a world, on one side. */
export function rowsIn(world: World, table: Table, side: Side): LooseRow[] {
  const fields = table.fields.map((field) =>
    field.kind === 'data' ? field.storage[side].value : field.storage[side].array,
  );
  const saved = { signature: table.signature, members: table.members[side].array, fields };
  return rowsOf(saved, world.slots.generations[side].array);
}
