import type { Fields } from '../definitions/field.ts';
import type { NumberArray } from '../world/block.ts';
import type { Side } from '../world/keys.ts';
import type { DataRows } from '../world/patches.ts';
import type { Table } from '../world/table.ts';
import type { Tree } from '../world/tree.ts';
import { HOLE, IN_WORLD, ON_SCREEN, type Placed, type Rows } from './columns.ts';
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

function pickWords(to: Int32Array, from: Int32Array, entities: Uint32Array): void {
  for (let row = 0; row < entities.length; row++) to[row] = from[entities[row]];
}

function pickAny(to: NumberArray, from: NumberArray, entities: Uint32Array): void {
  for (let row = 0; row < entities.length; row++) to[row] = from[entities[row]];
}

function wordsOf({ buffer, byteOffset, length }: NumberArray): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

function copyColumns(columns: object, table: Table, side: Side, entities: Uint32Array): void {
  for (const field of table.fields) {
    if (field.kind === 'data') continue;
    const from = field.storage[side].array;
    const to = (columns as Record<string, NumberArray>)[field.name];
    if (isBlock(entities, to.length)) to.set(from.subarray(entities[0], entities[0] + to.length));
    // Seen as one type of array, all 32-bit columns share one fast loop.
    else if (to.BYTES_PER_ELEMENT === 4) pickWords(wordsOf(to), wordsOf(from), entities);
    else pickAny(to, from, entities);
  }
}

function holdStill({ now, past }: Placed, row: number): void {
  past.x[row] = now.x[row];
  past.y[row] = now.y[row];
  past.rotation[row] = now.rotation[row];
  past.scaleX[row] = now.scaleX[row];
  past.scaleY[row] = now.scaleY[row];
}

function markRows(rows: Placed, entities: Uint32Array, hadPose: Uint32Array, onScreen: Uint32Array | undefined): void {
  const { space } = rows;
  const block = isBlock(entities, space.length);
  const first = entities[0];
  const holes = space.length > entities.length;
  space.fill(holes ? HOLE : IN_WORLD);
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index];
    const word = entity >>> 5;
    const screen = onScreen === undefined ? 0 : onScreen[word] | 0;
    const fresh = ~hadPose[word];
    // With no holes in a block, a word in which nothing is new or on screen has all its rows marked already.
    if (block && !holes && (screen | fresh) === 0) {
      index += 31 - (entity & 31);
      continue;
    }
    const row = block ? entity - first : index;
    const bit = 1 << (entity & 31);
    space[row] = (screen & bit) === 0 ? IN_WORLD : ON_SCREEN;
    if ((fresh & bit) !== 0) holdStill(rows, row);
  }
}

export function copyRows<F extends Fields>(rows: Rows<F>, placed: PlacedEntities, onScreen: Table | undefined): void {
  const { table, transform, entities } = placed;
  copyColumns(rows.look, table, 'now', entities);
  copyColumns(rows.now, transform, 'now', entities);
  copyColumns(rows.past, transform, 'past', entities);
  markRows(rows, entities, transform.members.past.array, onScreen?.members.now.array);
}

/** A `data` field as a string for each row. */
export function copyStrings(placed: PlacedEntities | undefined, field: string): string[] {
  if (!placed) return [];
  const { table, entities } = placed;
  const values = table.storage<Tree<DataRows>>(field).now.value;
  const length = rowCount(entities);
  const block = isBlock(entities, length);
  return Array.from({ length }, (_, row) => String(values.get(block ? entities[0] + row : entities[row]) ?? ''));
}
