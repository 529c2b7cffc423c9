import { forEachBit } from './bits.ts';
import type { Side } from './keys.ts';
import { mix } from './random.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

const double = new DataView(new ArrayBuffer(8));

/** 64 bits in two lanes. It detects divergence; it is no defence against someone who wants a collision. */
class Hasher {
  #a = 0x243f6a88;
  #b = 0x13198a2e;

  word(word: number): void {
    const a = Math.imul(this.#a ^ word, 0x9e3779b1);
    const b = Math.imul(this.#b + word, 0x85ebca77);
    this.#a = a ^ (a >>> 15);
    this.#b = (b << 13) | (b >>> 19);
  }

  number(value: number): void {
    // NaN has many bit patterns, and engines differ in which they make.
    if (Number.isNaN(value)) return this.word(0x7ff80000);
    double.setFloat64(0, value);
    this.word(double.getInt32(0));
    this.word(double.getInt32(4));
  }

  text(text: string): void {
    this.word(text.length);
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
  }

  value(value: unknown): void {
    if (typeof value === 'number') {
      this.word(1);
      this.number(value);
    } else if (typeof value !== 'object' || value === null) {
      this.word(typeof value === 'string' ? 2 : 3);
      this.text(String(value));
    } else if (Array.isArray(value)) {
      this.word(4);
      this.word(value.length);
      for (const item of value) this.value(item);
    } else {
      this.word(5);
      this.value(Object.entries(value));
    }
  }

  digest(): string {
    const lanes = [mix(this.#a ^ mix(this.#b)), mix(this.#b + this.#a)];
    return lanes.map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
  }
}

function byName<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

function hashTable(hasher: Hasher, table: Table, side: Side): void {
  const members = table.members[side].array;
  if (members.every((word) => word === 0)) return;
  hasher.text(table.signature);
  forEachBit(members, (entity) => hasher.word(entity));
  for (const field of table.fields) {
    if (field.kind === 'data') {
      const rows = field.storage[side].value;
      forEachBit(members, (entity) => hasher.value(rows.get(entity)));
    } else {
      const column = field.storage[side].array;
      forEachBit(members, (entity) => hasher.number(column[entity]));
    }
  }
}

/** A digest of the game's state. It leaves out the seed, and how much memory the world happens to hold. */
export function hashWorld(world: World, side: Side): string {
  const hasher = new Hasher();
  hasher.value([world.tick, world.scene[side].value, world.input[side].value.held, world.slots.resting]);
  const generations = world.slots.generations[side].array;
  for (let entity = 0; entity < world.slots.size[side]; entity++) hasher.word(generations[entity]);
  for (const [, table] of byName(world.tables)) hashTable(hasher, table, side);
  for (const [name, store] of byName(world.stores)) hasher.value([name, store[side].value]);
  for (const [name, events] of byName(world.events)) {
    const { update, late } = events[side].value;
    if (update.length + late.length > 0) hasher.value([name, update, late]);
  }
  for (const [key, list] of byName(world.contacts)) {
    hasher.text(key);
    for (const value of list.records(side)) hasher.number(value);
  }
  return hasher.digest();
}
