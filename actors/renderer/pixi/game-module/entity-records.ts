import type { AnyComponent } from '../../../../src/core/definitions/component.ts';
import { MAX_ENTITIES, type Entity } from '../../../../src/core/values/entity.ts';
import { deepFreeze } from '../../../../src/core/values/plain.ts';
import type { DrawList, DrawnTable } from '../../../../src/features/drawing/draw-list.ts';

export type Values = Readonly<Record<string, unknown>>;

/** One entity of a `drawn` component. A later entity in the same slot gets another. */
export interface EntityRecord {
  readonly id: number;
  readonly entity: Entity;
  table: DrawnTable;
  row: number;
  /** It is replaced when a field changes, and keeps each `data` value that has not. */
  fields: Values;
}

/** Each list brings its own copy of a `data` value, so only its contents tell whether it has changed. */
function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  const keys = Object.keys(a);
  if (Array.isArray(b) || keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => key in b && sameValue((a as Values)[key], (b as Values)[key]));
}

function fieldsAt({ values }: DrawnTable, row: number, before: Values): Values {
  let fields: Record<string, unknown> | undefined;
  for (const name in values) {
    const value = values[name][row];
    if (!sameValue(value, before[name])) (fields ??= { ...before })[name] = deepFreeze(value);
  }
  return fields ? Object.freeze(fields) : before;
}

/** Follows the entities of one `drawn` component from list to list. */
export class EntityRecords {
  /** By id, in entity order. It is a new map for each list. */
  byId = new Map<number, EntityRecord>();
  readonly component: AnyComponent;

  constructor(component: AnyComponent) {
    this.component = component;
  }

  take(list: DrawList | undefined): void {
    const table = list?.drawn?.tables[this.component.signature];
    const before = this.byId;
    this.byId = new Map();
    table?.ids.forEach((id, row) => {
      const entity = id % MAX_ENTITIES;
      const record = before.get(id) ?? { id, entity, table, row, fields: Object.freeze({ entity }) };
      record.table = table;
      record.row = row;
      record.fields = fieldsAt(table, row, record.fields);
      this.byId.set(id, record);
    });
  }
}
