import { parseSignature } from '../definitions/component.ts';
import type { FieldKind } from '../definitions/field.ts';
import type { Entity } from '../values/entity.ts';
import type { DataRows } from '../values/patches.ts';
import { clearBit, hasBit, setBit, wordsFor } from './bits.ts';
import type { Allocate, ArrayKind } from './block.ts';
import { Column } from './column.ts';
import { IndexList } from './index-list.ts';
import { keys } from './keys.ts';
import { Tree } from './tree.ts';

export type TableField =
  | { readonly name: string; readonly kind: Exclude<FieldKind, 'data'>; readonly storage: Column }
  | { readonly name: string; readonly kind: 'data'; readonly storage: Tree<DataRows> };

export function arrayKindOf(kind: Exclude<FieldKind, 'data'>): ArrayKind {
  if (kind === 'bool') return 'u8';
  return kind === 'ref' ? 'f64' : kind;
}

/** One component's data: who has it, and a column for each field. The row of an entity without it is zero. */
export class Table {
  readonly name: string;
  readonly signature: string;
  readonly members: Column<'u32'>;
  readonly fields: readonly TableField[];
  readonly columns: readonly Column[];
  readonly trees: readonly Tree<DataRows>[];
  /** How many `touched` has held before those that it holds now. */
  touchedEarlier = 0;
  readonly #touched = new IndexList();

  constructor(signature: string, capacity: number, allocate: Allocate) {
    const [name, fields] = parseSignature(signature);
    this.name = name;
    this.signature = signature;
    this.members = new Column(keys.members(name), 'u32', wordsFor(capacity), allocate);
    this.fields = fields.map(([field, kind]) =>
      kind === 'data'
        ? { name: field, kind, storage: new Tree<DataRows>(keys.field(name, field), new Map()) }
        : { name: field, kind, storage: new Column(keys.field(name, field), arrayKindOf(kind), capacity, allocate) },
    );
    this.columns = this.fields.flatMap((field) => (field.kind === 'data' ? [] : [field.storage]));
    this.trees = this.fields.flatMap((field) => (field.kind === 'data' ? [field.storage] : []));
  }

  /** Rows set or cleared since the last swap, in that order. */
  get touched(): Int32Array {
    return this.#touched.from(0);
  }

  has(entity: Entity): boolean {
    return hasBit(this.members.now.array, entity);
  }

  /** The storage of a field that the caller knows to be there. */
  storage<S extends Column | Tree<DataRows>>(name: string): S {
    return this.fields.find((field) => field.name === name)?.storage as S;
  }

  /** Sets a row from `values[offset…]`. `refer` turns the value given for a `ref` field into the one to store. */
  set(entity: Entity, values: ArrayLike<unknown>, offset: number, refer: (target: number) => number): void {
    this.include(entity);
    for (const { kind, storage } of this.fields) {
      const value = values[offset++] as number;
      if (kind === 'data') {
        storage.now.patch([{ op: 'replace', path: [entity], value }]);
      } else {
        storage.setRow(entity, kind === 'ref' ? refer(value) : value);
      }
    }
  }

  /** Gives an entity the component, and puts it last in `touched`. The caller sets every field of its row. */
  include(entity: Entity): void {
    if (!this.has(entity)) {
      setBit(this.members.now.array, entity);
      this.members.markWritten();
    }
    this.#touched.push(entity);
  }

  clear(entity: Entity): void {
    if (this.has(entity)) this.clearRows([entity]);
  }

  /** Takes the component from those of the entities that have it, a column at a time. */
  clearRows(entities: readonly Entity[]): void {
    const touched = this.#touched;
    const members = this.members.now.array;
    const before = touched.length;
    for (let n = 0; n < entities.length; n++) {
      const entity = entities[n];
      if (!hasBit(members, entity)) continue;
      clearBit(members, entity);
      touched.push(entity);
    }
    if (touched.length === before) return;
    const rows = touched.from(before);
    this.members.markWritten();
    for (const column of this.columns) {
      if (rows.length === 1) column.setRow(rows[0], 0);
      else column.fillRows(rows, 0);
    }
    for (const { now } of this.trees) now.patch(Array.from(rows, (row) => ({ op: 'remove', path: [row] })));
  }

  resize(capacity: number): void {
    this.members.resize(wordsFor(capacity));
    for (const column of this.columns) column.resize(capacity);
  }

  swap(size: number): void {
    this.members.swap(wordsFor(size));
    const touched = this.#touched.length > 0 ? this.touched : undefined;
    for (const column of this.columns) column.swap(size, touched);
    for (const tree of this.trees) tree.swap();
    this.#forgetTouched();
  }

  rollBack(): void {
    this.members.rollBack();
    for (const { storage } of this.fields) storage.rollBack();
    this.#forgetTouched();
  }

  #forgetTouched(): void {
    this.touchedEarlier += this.#touched.length;
    this.#touched.clear();
  }
}
