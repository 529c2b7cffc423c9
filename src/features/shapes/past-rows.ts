import { hasBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import type { World } from '../../core/world/world.ts';
import { rowMapOf } from '../drawing/copy-rows.ts';
import type { Section } from '../drawing/draw-list.ts';
import type { PlacedEntities } from '../drawing/placed-entities.ts';
import { teleports } from '../drawing/teleports.ts';

/** Each row's value of some fields at the last tick, for a look that interpolates them. A new row has its present one. */
export function pastRows(placed: PlacedEntities | undefined, world: World, fields: string[]): Section['values'] {
  if (!placed) return {};
  const { entities, rows, first } = rowMapOf(placed.entities);
  const had = placed.table.members.past.array;
  const columns = fields.map((field) => placed.table.storage<Column>(field));
  const pasts = fields.map(() => new Float64Array(rows));
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index];
    const side = hasBit(had, entity) && !teleports(world, entity) ? 'past' : 'now';
    const row = first < 0 ? index : entity - first;
    for (let field = 0; field < fields.length; field++) pasts[field][row] = columns[field][side].array[entity];
  }
  // Typed arrays cross to the renderer as one block each.
  return Object.fromEntries(fields.map((field, index) => [field, pasts[index] as unknown as number[]]));
}
