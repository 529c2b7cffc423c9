import { HOLE } from '../../../src/features/drawing/columns.ts';
import type { Fill } from '../../../src/features/drawing/draw-list.ts';
import { LOOK_NAMES, type ListRows, type LookName } from './open-list.ts';

/** Rows of one look that are drawn one after another. */
export interface Run {
  readonly look: LookName;
  readonly space: number;
  readonly layer: number;
  readonly rows: Uint32Array;
}

interface Bucket {
  readonly space: number;
  readonly layer: number;
  count: number;
  next: number;
}

// Layers are 32-bit integers, so this is exact and no two pairs share it.
function keyOf(space: number, layer: number): number {
  return layer + (space - 1) * 0x1_0000_0000;
}

/** `spare` if it is long enough, and otherwise a new array with some room to grow. */
export function roomFor(length: number, spare: Uint32Array): Uint32Array {
  return spare.length >= length ? spare : new Uint32Array(Math.ceil(length * 1.25));
}

function listRows(spaces: Uint8Array, into: Uint32Array): Uint32Array {
  let count = 0;
  for (let row = 0; row < spaces.length; row++) if (spaces[row] !== HOLE) into[count++] = row;
  return into.subarray(0, count);
}

/** Counts the rows of each space and layer. With `order`, it puts each in its bucket's next place there instead. */
function visitRows(
  { space: spaces, look: { layer: layers } }: ListRows[LookName],
  rows: Uint32Array,
  buckets: Map<number, Bucket>,
  order?: Uint32Array,
): void {
  for (let index = 0; index < rows.length;) {
    const space = spaces[rows[index]];
    const layer = layers[rows[index]];
    let bucket = buckets.get(keyOf(space, layer));
    if (!bucket) buckets.set(keyOf(space, layer), (bucket = { space, layer, count: 0, next: 0 }));
    const from = index++;
    while (index < rows.length && spaces[rows[index]] === space && layers[rows[index]] === layer) index++;
    if (order) for (let each = from; each < index; each++) order[bucket.next++] = rows[each];
    else bucket.count += index - from;
  }
}

/** A counting sort of one look's rows by space and layer. A result lasts until the next call. */
export class LayerSorter {
  /** The rows that are in the runs, ascending. It is a new array whenever they may be others. */
  rows: Uint32Array = new Uint32Array(0);
  readonly #look: LookName;
  #listed = this.rows;
  #order = this.rows;
  #runs: Run[] = [];
  #stamp: number | undefined;

  constructor(look: LookName) {
    this.#look = look;
  }

  /** Sorts `only` those rows, or all that are not holes. While nothing has changed it gives the same array. */
  sort(own: ListRows[LookName], only?: Uint32Array): Run[] {
    if (!only && own.stamps.order === this.#stamp) return this.#runs;
    this.#stamp = only ? undefined : own.stamps.order;
    const rows = (this.rows = only ?? listRows(own.space, (this.#listed = roomFor(own.space.length, this.#listed))));
    const buckets = new Map<number, Bucket>();
    visitRows(own, rows, buckets);
    const order = buckets.size > 1 ? (this.#order = roomFor(rows.length, this.#order)) : rows;
    let from = 0;
    this.#runs = Array.from(buckets.values(), (bucket) => {
      const { space, layer, count } = bucket;
      bucket.next = from;
      return { look: this.#look, space, layer, rows: order.subarray(from, (from += count)) };
    });
    if (order !== rows) visitRows(own, rows, buckets, order);
    return this.#runs;
  }
}

/** From back to front. */
export function compareRuns(a: Omit<Run, 'rows'> | Fill, b: Omit<Run, 'rows'> | Fill): number {
  const names: readonly string[] = LOOK_NAMES;
  return a.space - b.space || a.layer - b.layer || names.indexOf(a.look) - names.indexOf(b.look);
}
