import { LOOK_NAMES, type ListRows, type LookName } from './open-list.ts';
import { createYSort } from './y-sort.ts';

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

/** Counts the rows of each space and layer, and meanwhile lists in `order` those that are not holes, of space 0. */
function countRows(spaces: Uint8Array, layers: Int32Array, order: Uint32Array): Map<number, Bucket> {
  const buckets = new Map<number, Bucket>();
  let listed = 0;
  for (let row = 0; row < spaces.length;) {
    const space = spaces[row];
    const layer = layers[row];
    if (space === 0) {
      row++;
      continue;
    }
    const before = listed;
    for (; row < spaces.length; row++) {
      if (spaces[row] === space && layers[row] === layer) order[listed++] = row;
      else if (spaces[row] !== 0) break;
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
    if (space === 0) continue;
    if (bucket?.space !== space || bucket.layer !== layers[row]) bucket = buckets.get(keyOf(space, layers[row]))!;
    order[bucket.next++] = row;
  }
}

/** One look's runs, and the parts of them that go by `y`, in entity order and as they lie in the runs. */
interface Sorted {
  readonly stamp: number;
  readonly order: Uint32Array;
  readonly runs: Run[];
  readonly byY: { readonly rows: Uint32Array; readonly place: Uint32Array }[];
}

/** Moves the rows that go by `y` to the end of each run. */
function setApart(runs: readonly Run[], ySort: Uint8Array): Sorted['byY'] {
  if (!ySort.includes(1)) return [];
  return runs.flatMap(({ rows }) => {
    const apart = new Uint32Array(rows.length);
    let [kept, count] = [0, 0];
    for (let index = 0; index < rows.length; index++) {
      if (ySort[rows[index]] === 1) apart[count++] = rows[index];
      else rows[kept++] = rows[index];
    }
    return count > 0 ? [{ rows: apart.subarray(0, count), place: rows.subarray(kept) }] : [];
  });
}

function sortLook(rows: ListRows[LookName], look: LookName, spare: Uint32Array | undefined): Sorted {
  const { space: spaces, stamps } = rows;
  const layers = rows.look.layer;
  const order = spare && spare.length >= spaces.length ? spare : new Uint32Array(Math.ceil(spaces.length * 1.25));
  const buckets = countRows(spaces, layers, order);
  const runs: Run[] = [];
  let from = 0;
  for (const bucket of buckets.values()) {
    bucket.next = from;
    runs.push({ look, space: bucket.space, layer: bucket.layer, rows: order.subarray(from, from + bucket.count) });
    from += bucket.count;
  }
  if (buckets.size > 1) spreadRows(spaces, layers, buckets, order);
  return { stamp: stamps.order, order, runs, byY: 'ySort' in rows.look ? setApart(runs, rows.look.ySort) : [] };
}

/** From back to front. */
export function compareRuns(a: Omit<Run, 'rows'>, b: Omit<Run, 'rows'>): number {
  return a.space - b.space || a.layer - b.layer || LOOK_NAMES.indexOf(a.look) - LOOK_NAMES.indexOf(b.look);
}

/** Makes a counting sort of a list's rows into runs, from back to front. A result lasts until the next call. */
export function createOrder(): (list: Partial<ListRows>) => Run[] {
  const kept: Partial<Record<LookName, Sorted>> = {};
  const sortByY = createYSort();
  return (list) =>
    LOOK_NAMES.flatMap((look) => {
      const own = list[look];
      if (!own) return [];
      let sorted = kept[look];
      if (sorted?.stamp !== own.stamps.order) sorted = kept[look] = sortLook(own, look, sorted?.order);
      for (const { rows, place } of sorted.byY) {
        place.set(rows);
        sortByY(place, own.now.y);
      }
      return sorted.runs;
    }).sort(compareRuns);
}
