import { GameError } from '../../errors/errors.ts';
import type { WriteRefColumn } from '../definitions/columns.ts';
import type { AnyComponent } from '../definitions/component.ts';
import type { Fields } from '../definitions/field.ts';
import { checkEntity, type Entity } from '../values/entity.ts';
import { plain } from '../values/plain.ts';
import type { Side } from '../world/keys.ts';
import { follow, referTo } from '../world/reference.ts';
import type { Table, TableField } from '../world/table.ts';
import type { World } from '../world/world.ts';
import type { StepRefColumn } from './step.ts';

export type Mode = Side | 'write';

function describe(world: World, label: string, field: TableField, mode: Mode): PropertyDescriptor {
  const side = mode === 'past' ? 'past' : 'now';
  const checkWritable = (): void => {
    if (mode !== 'write') throw new GameError(`${label} is read-only here.\nTake its component with write().`);
  };
  if (field.kind === 'data') {
    const rows = field.storage[side];
    const set = (entity: Entity, value: unknown): void => {
      checkWritable();
      rows.patch([{ op: 'replace', path: [checkEntity(label, entity)], value: plain(value, label) }]);
    };
    return { value: { get: (entity: Entity): unknown => rows.value.get(entity), set } };
  }
  const column = field.storage;
  const block = column[side];
  if (field.kind !== 'ref') {
    return { get: mode === 'write' ? (): unknown => (column.markWritten(), block.array) : (): unknown => block.array };
  }
  const generations = world.slots.generations.now;
  const value: StepRefColumn & WriteRefColumn = {
    get: (entity) => follow(generations.array, block.array[entity]),
    isSet: (entity) => block.array[entity] > 0,
    set(entity, target) {
      checkWritable();
      block.array[entity] = target === null ? 0 : referTo(generations.array, checkEntity(label, target));
      column.markWritten();
    },
  };
  return { value };
}

/** A table's fields as a step sees them. It holds for good, wherever their memory moves. */
export function columnsOf(world: World, table: Table, mode: Mode): object {
  const columns = {};
  for (const field of table.fields) {
    const label = `The field ${table.name}.${field.name}`;
    Object.defineProperty(columns, field.name, { ...describe(world, label, field, mode), enumerable: true });
  }
  return Object.freeze(columns);
}

/** Stands for the component that a table holds, which this thread may never have defined. */
export function componentOf({ name, signature, fields }: Table): AnyComponent {
  const kinds = fields.map(({ name, kind }) => [name, { kind, initial: undefined }]);
  return { kind: 'component', name, signature, fields: Object.fromEntries(kinds) as Fields };
}
