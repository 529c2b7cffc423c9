import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { parseSignature, type AnyComponent, type Component } from '../definitions/component.ts';
import { NO_ENTITY } from '../values/entity.ts';
import { setBit, wordsFor } from '../world/bits.ts';
import { ARRAY_TYPES, type NumberArray } from '../world/block.ts';
import { isAlive, referTo } from '../world/reference.ts';
import { arrayKindOf } from '../world/table.ts';
import type { SavedTable } from './checkpoint.ts';
import type { LooseRow } from './rows.ts';

/** A table of these rows. Fields that a row lacks get their defaults, and those the component lacks are left out. */
export function tableOf(component: AnyComponent, rows: readonly LooseRow[], generations: Uint32Array): SavedTable {
  const [name, kinds] = parseSignature(component.signature);
  const members = new Uint32Array(wordsFor(generations.length));
  const fields = kinds.map(([, kind]): Map<number, unknown> | NumberArray =>
    kind === 'data' ? new Map() : new ARRAY_TYPES[arrayKindOf(kind)](generations.length),
  );
  for (const row of rows) {
    const { entity } = row;
    if (!isAlive(generations, entity))
      throw new GameError(`A row of "${name}" is for ${shown(entity)}, which is no entity.`);
    setBit(members, entity);
    const known = kinds.map(([field, kind]) => {
      const value = row[field];
      return [field, typeof value === 'boolean' && kind !== 'data' ? Number(value) : value];
    });
    (component as Component)(Object.fromEntries(known)).values.forEach((value, index) => {
      const stored = fields[index];
      if (stored instanceof Map) stored.set(entity, value);
      else if (kinds[index][1] !== 'ref') stored[entity] = value as number;
      else if (value !== NO_ENTITY) stored[entity] = referTo(generations, value as number);
    });
  }
  return { signature: component.signature, members, fields };
}
