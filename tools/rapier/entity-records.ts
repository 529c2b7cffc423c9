import type { Entity } from '../../src/index.ts';
import {
  createColumn,
  findDifferent,
  sizeFor,
  type Column,
  type Entities,
  type Kinds,
  type Stored,
} from './columns.ts';

/** An entity with its values in the order of the fields, or alone if it is gone. */
export type Change = readonly number[];

/**
 * The values that Rapier was last given, or last gave, for each entity of one kind.
 * What differs from them in the world is what the game has changed.
 */
export class EntityRecords<Field extends string> {
  readonly fields: readonly Field[];
  values = {} as Record<Field, Stored>;
  handles = new Float64Array(0);
  readonly #kinds: Kinds<Field>;
  #known = new Uint8Array(0);
  #marks = new Uint8Array(0);
  #entities: Entity[] | undefined = [];

  constructor(kinds: Kinds<Field>) {
    this.fields = Object.keys(kinds) as Field[];
    this.#kinds = kinds;
    this.#reserve(64);
  }

  /** Ascending. */
  get entities(): readonly Entity[] {
    if (this.#entities) return this.#entities;
    const entities: Entity[] = (this.#entities = []);
    for (let entity = 0; entity < this.#known.length; entity++) if (this.#known[entity]) entities.push(entity);
    return entities;
  }

  has(entity: Entity): boolean {
    return this.#known[entity] === 1;
  }

  /** What would bring it to these columns, for these ascending entities: those that are gone, and then the rest. */
  changesTo(entities: Entities, columns: Readonly<Record<Field, Column>>): Change[] {
    if (entities.length + this.entities.length === 0) return [];
    this.#reserve(sizeFor(entities));
    const marks = this.#marks;
    for (let index = 0; index < entities.length; index++) marks[entities[index]] = 2 - this.#known[entities[index]];
    const mark = (entity: Entity): void => void (marks[entity] &&= 2);
    for (const field of this.fields) findDifferent(entities, columns[field], this.values[field], mark);
    const changes: Change[] = [];
    for (const entity of this.entities) if (marks[entity] === 0) changes.push([entity]);
    for (let index = 0; index < entities.length; index++) {
      const entity = entities[index];
      if (marks[entity] === 2) changes.push([entity, ...this.fields.map((field) => columns[field][entity])]);
      marks[entity] = 0;
    }
    return changes;
  }

  rowOf(change: Change): Record<Field, number> {
    const row = {} as Record<Field, number>;
    this.fields.forEach((field, index) => (row[field] = change[index + 1]));
    return row;
  }

  /** Takes a change, and gives a test of whether a field is different from before. */
  take(change: Change): (...fields: Field[]) => boolean {
    const [entity] = change;
    const present = change.length > 1;
    this.#reserve(entity + 1);
    if (this.has(entity) !== present) this.#entities = undefined;
    const changed = this.fields.filter(
      (field, index) => !this.has(entity) || this.values[field][entity] !== change[index + 1],
    );
    this.#known[entity] = Number(present);
    this.fields.forEach((field, index) => (this.values[field][entity] = change[index + 1] ?? 0));
    return (...fields) => fields.some((field) => changed.includes(field));
  }

  get savedLength(): number {
    return (2 + this.fields.length) * this.entities.length;
  }

  /** The entities, their handles, and then each field's values. */
  save(into: Float64Array): void {
    const { entities } = this;
    const count = entities.length;
    const unbroken = sizeFor(entities) - entities[0] === count;
    into.set(entities);
    this.#stored().forEach((column, at) => {
      if (unbroken) into.set(column.subarray(entities[0], entities[0] + count), (at + 1) * count);
      else for (let index = 0; index < count; index++) into[(at + 1) * count + index] = column[entities[index]];
    });
  }

  restore(saved: Float64Array): void {
    const count = saved.length / (2 + this.fields.length);
    const entities = (this.#entities = [...saved.subarray(0, count)]);
    this.#reserve(sizeFor(entities));
    this.#known.fill(0);
    for (const entity of entities) this.#known[entity] = 1;
    this.#stored().forEach((column, at) => {
      for (let index = 0; index < count; index++) column[entities[index]] = saved[(at + 1) * count + index];
    });
  }

  #stored(): (Stored | Float64Array)[] {
    return [this.handles, ...this.fields.map((field) => this.values[field])];
  }

  #reserve(size: number): void {
    if (size <= this.#known.length) return;
    const grown = <T extends Stored | Float64Array>(array: T, old: T | undefined): T => (array.set(old ?? []), array);
    this.#known = grown(new Uint8Array(2 * size), this.#known);
    this.#marks = new Uint8Array(2 * size);
    this.handles = grown(new Float64Array(2 * size), this.handles);
    for (const field of this.fields)
      this.values[field] = grown<Stored>(createColumn(this.#kinds[field].kind, 2 * size), this.values[field]);
  }
}
