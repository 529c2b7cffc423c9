import type { Entity } from '../../core/values/entity.ts';
import type { NumberArray } from '../../core/world/block.ts';
import type { PlacedEntities } from './placed-entities.ts';

// Copying a block is several times faster than picking rows, so it pays even if half of the block is holes.
const MAX_ROWS_PER_ENTITY = 2;

/** Which entity each row of a section is. */
export interface RowMap {
  readonly entities: Uint32Array;
  readonly rows: number;
  /** The slot of row 0 where there is a row for each slot from there on, or -1 where there is one for each entity. */
  readonly first: number;
}

export function rowMapOf(entities: Uint32Array): RowMap {
  const last = entities[entities.length - 1];
  const span = last - entities[0] + 1;
  if (span > entities.length * MAX_ROWS_PER_ENTITY) return { entities, rows: entities.length, first: -1 };
  // Both ends are rounded out, so that entities keep their rows as others come and go. A table's capacity is a power
  // of two, so the block ends within it.
  const spare = 0x7fffffff >>> Math.clz32((span >> 5) | 1);
  const first = entities[0] & ~spare;
  return { entities, rows: (last | spare) + 1 - first, first };
}

/** An entity's row, which may be a hole, or -1. */
export function rowOf({ entities, rows, first }: RowMap, entity: Entity): number {
  if (first >= 0) return entity >= first && entity < first + rows ? entity - first : -1;
  let low = 0;
  for (let high = rows - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (entities[middle] < entity) low = middle + 1;
    else high = middle;
  }
  return entities[low] === entity ? low : -1;
}

function pickWords(to: Int32Array, from: Int32Array, entities: Uint32Array): void {
  for (let row = 0; row < entities.length; row++) to[row] = from[entities[row]];
}

function pickAny(to: NumberArray, from: NumberArray, entities: Uint32Array): void {
  for (let row = 0; row < entities.length; row++) to[row] = from[entities[row]];
}

function wordsOf({ buffer, byteOffset, length }: NumberArray): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

export function copyColumn(to: NumberArray, from: NumberArray, { entities, rows, first }: RowMap): void {
  if (first >= 0) to.set(from.subarray(first, first + rows));
  // Seen as one type of array, all 32-bit columns share one fast loop.
  else if (to.BYTES_PER_ELEMENT === 4) pickWords(wordsOf(to), wordsOf(from), entities);
  else pickAny(to, from, entities);
}

export function copyRows(to: NumberArray, from: NumberArray, { entities, first }: RowMap, rows: Uint32Array): void {
  if (to.BYTES_PER_ELEMENT === 4) [to, from] = [wordsOf(to), wordsOf(from)];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    to[row] = from[first < 0 ? entities[row] : first + row];
  }
}

/** A plain value for each row, holes included. */
export function mapRows<T>(placed: PlacedEntities | undefined, valueOf: (entity: Entity) => T): T[] {
  if (!placed) return [];
  const { entities, rows, first } = rowMapOf(placed.entities);
  return Array.from({ length: rows }, (_, row) => valueOf(first < 0 ? entities[row] : first + row));
}
