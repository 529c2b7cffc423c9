import type { Entity } from '../../core/values/entity.ts';
import type { NumberArray } from '../../core/world/block.ts';
import type { PlacedEntities } from './placed-entities.ts';

// Copying a block is several times faster than picking rows, so it pays even if half of the block is holes.
const MAX_ROWS_PER_ENTITY = 2;

/** One row for each entity, or where they lie close together, for each slot from the first to the last. */
export function rowCount(entities: Uint32Array): number {
  const span = entities[entities.length - 1] - entities[0] + 1;
  return span <= entities.length * MAX_ROWS_PER_ENTITY ? span : entities.length;
}

function isBlock(entities: Uint32Array, rows: number): boolean {
  return rows === entities[entities.length - 1] - entities[0] + 1;
}

/** An entity's row, which may be a hole, or -1. */
export function rowOf(entities: Uint32Array, rows: number, entity: Entity): number {
  if (entity < entities[0] || entity > entities[entities.length - 1]) return -1;
  if (isBlock(entities, rows)) return entity - entities[0];
  let low = 0;
  for (let high = entities.length - 1; low < high;) {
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

export function copyColumn(to: NumberArray, from: NumberArray, entities: Uint32Array): void {
  if (isBlock(entities, to.length)) to.set(from.subarray(entities[0], entities[0] + to.length));
  // Seen as one type of array, all 32-bit columns share one fast loop.
  else if (to.BYTES_PER_ELEMENT === 4) pickWords(wordsOf(to), wordsOf(from), entities);
  else pickAny(to, from, entities);
}

/** A plain value for each row, holes included. */
export function mapRows<T>(placed: PlacedEntities | undefined, valueOf: (entity: Entity) => T): T[] {
  if (!placed) return [];
  const { entities } = placed;
  const length = rowCount(entities);
  const block = isBlock(entities, length);
  return Array.from({ length }, (_, row) => valueOf(block ? entities[0] + row : entities[row]));
}
