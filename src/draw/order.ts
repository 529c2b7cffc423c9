import { HOLE, ON_SCREEN, type ListRows } from './columns.ts';

/** Within a layer, looks are drawn in this order. */
const LOOKS = ['shapes', 'sprites', 'texts'] as const;

/** Rows of one look that are drawn one after another. */
export interface Run {
  readonly look: (typeof LOOKS)[number];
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
  return space === ON_SCREEN ? layer + 0x1_0000_0000 : layer;
}

/** Counts the rows of each space and layer, and meanwhile lists the rows that are not holes in `order`. */
function countRows(spaces: Uint8Array, layers: Int32Array, order: Uint32Array): Map<number, Bucket> {
  const buckets = new Map<number, Bucket>();
  let listed = 0;
  for (let row = 0; row < spaces.length;) {
    const space = spaces[row];
    const layer = layers[row];
    if (space === HOLE) {
      row++;
      continue;
    }
    const before = listed;
    for (; row < spaces.length; row++) {
      if (spaces[row] === space && layers[row] === layer) order[listed++] = row;
      else if (spaces[row] !== HOLE) break;
    }
    const bucket = buckets.get(keyOf(space, layer));
    if (bucket) bucket.count += listed - before;
    else buckets.set(keyOf(space, layer), { space, layer, count: listed - before, next: 0 });
  }
  return buckets;
}

function spreadRows(spaces: Uint8Array, layers: Int32Array, buckets: Map<number, Bucket>, order: Uint32Array): void {
  let bucket: Bucket | undefined;
  for (let row = 0; row < spaces.length; row++) {
    const space = spaces[row];
    if (space === HOLE) continue;
    if (bucket?.space !== space || bucket.layer !== layers[row]) bucket = buckets.get(keyOf(space, layers[row]))!;
    order[bucket.next++] = row;
  }
}

/** Makes a counting sort of a list's rows into runs, from back to front. A result lasts until the next call. */
export function createOrder(): (list: ListRows) => Run[] {
  const orders = LOOKS.map(() => new Uint32Array(0));
  return (list) => {
    const runs: Run[] = [];
    LOOKS.forEach((look, index) => {
      const spaces = list[look].space;
      const layers = list[look].look.layer;
      if (orders[index].length < spaces.length) orders[index] = new Uint32Array(Math.ceil(spaces.length * 1.25));
      const order = orders[index];
      const buckets = countRows(spaces, layers, order);
      let from = 0;
      for (const bucket of buckets.values()) {
        bucket.next = from;
        runs.push({ look, space: bucket.space, layer: bucket.layer, rows: order.subarray(from, from + bucket.count) });
        from += bucket.count;
      }
      if (buckets.size > 1) spreadRows(spaces, layers, buckets, order);
    });
    // The sort is stable, which keeps the order of the looks.
    return runs.sort((a, b) => a.space - b.space || a.layer - b.layer);
  };
}
