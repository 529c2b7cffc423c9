import { Hasher } from '../values/hasher.ts';
import { listBits } from './bits.ts';
import { Block, allocateLocal, type NumberArray } from './block.ts';
import type { Side } from './keys.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

const BATCH = 1024;
const batch = new Int32Array(BATCH);
const rowList = new Block('rows', 'u32', 32, allocateLocal);

/** Hashes the given rows of a column, or its first `count` without a list. */
function hashColumn(hasher: Hasher, column: NumberArray, rows: Uint32Array | undefined, count: number): void {
  if (column instanceof Float64Array) {
    for (let index = 0; index < count; index++) hasher.number(column[rows ? rows[index] : index]);
    return;
  }
  const words = column instanceof Uint8Array ? column : new Int32Array(column.buffer, column.byteOffset, column.length);
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start);
    if (rows) for (let index = 0; index < length; index++) batch[index] = words[rows[start + index]];
    else batch.set(words.subarray(start, start + length));
    if (column instanceof Float32Array) {
      // NaN has many bit patterns, and engines differ in which they make.
      for (let index = 0; index < length; index++)
        if ((batch[index] & 0x7fffffff) > 0x7f800000) batch[index] = 0x7fc00000;
    }
    hasher.words(batch, length);
  }
}

/** The digest of the rows that entities have, or nothing if none has any. */
export function digestTable(table: Pick<Table, 'signature' | 'members' | 'fields'>, side: Side): string | undefined {
  const count = listBits([table.members[side].array], [], (length) => rowList.reserve(length));
  if (count === 0) return undefined;
  const list = rowList.array;
  const rows = list[count - 1] === count - 1 ? undefined : list;
  const hasher = new Hasher().value([table.signature, count]);
  hashColumn(hasher, list, undefined, count);
  for (const field of table.fields) {
    if (field.kind !== 'data') hashColumn(hasher, field.storage[side].array, rows, count);
    else for (let index = 0; index < count; index++) hasher.value(field.storage[side].value.get(list[index]));
  }
  return hasher.digest();
}

export function digestValue(value: unknown): string {
  return new Hasher().value(value).digest();
}

function digestArray(hasher: Hasher, array: NumberArray, count: number): string {
  hashColumn(hasher, array, undefined, count);
  return hasher.digest();
}

/** A digest for each piece of the game's state, by a name such as `component Transform`. Empty pieces have none. */
export function digestWorld(world: World, side: Side): [piece: string, digest: string][] {
  const { slots } = world;
  const pieces: [string, string | undefined][] = [
    ['entities', digestArray(new Hasher().value(slots.resting), slots.generations[side].array, slots.size[side])],
  ];
  for (const [name, table] of world.tables)
    pieces.push([`component ${name}`, digestTable(world.asHashed?.(table) ?? table, side)]);
  for (const [name, store] of world.stores)
    if (store !== world.unhashed) pieces.push([`store ${name}`, digestValue(store[side].value)]);
  for (const [name, events] of world.events) {
    const { update, late } = events[side].value;
    if (update.length + late.length > 0) pieces.push([`event ${name}`, digestValue([update, late])]);
  }
  for (const list of world.pairLists.values()) {
    const records = list.records(side);
    if (records[0] > 0) pieces.push([list.name, digestArray(new Hasher(), records, records.length)]);
  }
  for (const [name, { tree, hashed }] of world.values) {
    const digest = hashed ? digestValue(hashed(tree[side].value)) : undefined;
    // Leaving out what is as it began lets the engine gain a value without changing the hash of a game that ignores it.
    if (hashed && digest !== digestValue(hashed(tree.initial))) pieces.push([name, digest]);
  }
  return pieces
    .filter((piece): piece is [string, string] => piece[1] !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A digest of the game's state. It leaves out the seed, and how much memory the world happens to hold. */
export function hashWorld(world: World, side: Side, pieces = digestWorld(world, side)): string {
  return digestValue([world.tick, pieces]);
}
