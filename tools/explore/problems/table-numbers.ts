import type { Fields } from '../../../src/core/definitions/field.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import type { DataRows } from '../../../src/core/values/patches.ts';
import { hasBit } from '../../../src/core/world/bits.ts';
import type { Block } from '../../../src/core/world/block.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { PatchedValue } from '../../../src/core/world/tree.ts';
import type { Entities } from './entities.ts';
import { findInData, type BadNumber } from './bad-number.ts';

interface WatchedField<Storage> {
  readonly name: string;
  readonly initial: unknown;
  readonly storage: Storage;
  version: number;
}

interface FloatField extends WatchedField<Block> {
  /** Those whose infinity is meant. */
  unlimited: Set<Entity> | undefined;
}

interface DataField extends WatchedField<PatchedValue<DataRows>> {
  readonly before: DataRows;
}

const NO_BITS = new Uint32Array(0);

/** Zero times anything that is not finite is NaN, so this needs no branch. */
function areFinite(array: ArrayLike<number>, rows: readonly Entity[]): boolean {
  let sum = 0;
  for (let at = 0; at < rows.length; at++) sum += array[rows[at]] * 0;
  return sum === 0;
}

/** Finds bad numbers in the fields of one component that have been written since it last looked. */
export class TableNumbers {
  readonly #table: Table;
  readonly #entities: Entities;
  readonly #floats: FloatField[] = [];
  readonly #data: DataField[] = [];
  readonly #infinity: 'never' | 'fromTheStart' | 'always';
  /** Who had the component at the last look. Unknown after a jump, when every infinity is taken as meant. */
  #had: Uint32Array = NO_BITS;
  #membersVersion = -1;

  constructor(table: Table, fields: Fields, entities: Entities, side: Side) {
    const isAnyOf = (...names: string[]): boolean => names.some((name) => entities.table(name) === table);
    this.#table = table;
    this.#entities = entities;
    this.#infinity = isAnyOf('Transform', 'Velocity') ? 'never' : isAnyOf('Timer', 'Tween') ? 'always' : 'fromTheStart';
    for (const field of table.fields) {
      const watched = { name: field.name, initial: fields[field.name]?.initial, version: -1 };
      if (field.kind === 'data') this.#data.push({ ...watched, storage: field.storage[side], before: new Map() });
      else if (field.kind === 'f32' || field.kind === 'f64')
        this.#floats.push({ ...watched, storage: field.storage[side], unlimited: undefined });
    }
  }

  forget(): void {
    this.#had = NO_BITS;
    this.#membersVersion = -1;
    for (const field of [...this.#floats, ...this.#data]) field.version = -1;
    for (const field of this.#data) field.before.clear();
  }

  find(): BadNumber | undefined {
    let rows: readonly Entity[] | undefined;
    for (const field of this.#floats) {
      const { version, array } = field.storage;
      if (version === field.version) continue;
      if (areFinite(array, (rows ??= this.#entities.with(this.#table)))) field.unlimited = undefined;
      else {
        const found = this.#findInColumn(field, rows);
        if (found) return found;
      }
      field.version = version;
    }
    for (const field of this.#data) {
      const found = field.version === field.storage.version ? undefined : this.#findInRows(field);
      if (found) return found;
    }
    const members = this.#table.members.now;
    if (members.version !== this.#membersVersion) this.#had = members.array.slice();
    this.#membersVersion = members.version;
    return undefined;
  }

  #findInColumn(field: FloatField, rows: readonly Entity[]): BadNumber | undefined {
    const { name, initial, storage } = field;
    const unlimited = new Set<Entity>();
    for (const entity of rows) {
      const value = storage.array[entity];
      if (Number.isFinite(value)) continue;
      const isNew = !hasBit(this.#had, entity) || field.unlimited?.has(entity);
      const meant = this.#infinity === 'always' || (this.#infinity === 'fromTheStart' && isNew);
      if (findInData(value, meant ? value : 0, initial))
        return { value, holder: this.#table.name, path: [name], entity };
      unlimited.add(entity);
    }
    field.unlimited = unlimited;
    return undefined;
  }

  #findInRows(field: DataField): BadNumber | undefined {
    const { name, initial, storage, before } = field;
    const patches = field.version < 0 ? undefined : storage.since(field.version);
    const rows = patches?.map(({ path }) => path[0] as Entity) ?? [...before.keys(), ...storage.value.keys()];
    for (const entity of rows) {
      const value = storage.value.get(entity);
      const found = findInData(value, before.get(entity), initial);
      if (found && (this.#infinity !== 'always' || Number.isNaN(found.value)))
        return { value: found.value, holder: this.#table.name, path: [name, ...found.path], entity };
      if (value === undefined) before.delete(entity);
      else before.set(entity, value);
    }
    field.version = storage.version;
    return undefined;
  }
}
