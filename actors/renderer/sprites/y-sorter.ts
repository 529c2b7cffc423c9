import { roomFor } from '../list/order.ts';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** Up to this many rows, clearing a radix sort's counts takes longer than an insertion sort. */
const FEW = 64;

const counts = new Int32Array(3 * DIGITS);

/** Rows, each followed by its key: a number that, unsigned, rises with its `y`. */
type Pairs = Int32Array;

function insertionSort(pairs: Pairs, end: number): void {
  for (let next = 2; next < end; next += 2) {
    const row = pairs[next];
    const key = pairs[next + 1];
    let at = next;
    for (; at > 0 && pairs[at - 1] >>> 0 > key >>> 0; at -= 2) {
      pairs[at] = pairs[at - 2];
      pairs[at + 1] = pairs[at - 1];
    }
    pairs[at] = row;
    pairs[at + 1] = key;
  }
}

function countDigits(pairs: Pairs, end: number): void {
  counts.fill(0);
  for (let at = 1; at < end; at += 2) {
    const key = pairs[at];
    counts[key & (DIGITS - 1)] += 2;
    counts[DIGITS + ((key >>> DIGIT_BITS) & (DIGITS - 1))] += 2;
    counts[2 * DIGITS + (key >>> (2 * DIGIT_BITS))] += 2;
  }
}

function spreadByDigit(from: Pairs, to: Pairs, end: number, digit: number): void {
  const first = digit * DIGITS;
  const shift = digit * DIGIT_BITS;
  for (let index = first, start = 0; index < first + DIGITS; index++) {
    const count = counts[index];
    counts[index] = start;
    start += count;
  }
  for (let at = 0; at < end; at += 2) {
    const key = from[at + 1];
    const bucket = first + ((key >>> shift) & (DIGITS - 1));
    const place = counts[bucket];
    counts[bucket] = place + 2;
    to[place] = from[at];
    to[place + 1] = key;
  }
}

/** A stable sort by key, which ends in one of the two arrays. */
function sortPairs(pairs: Pairs, spare: Pairs, end: number): Pairs {
  if (end <= 2 * FEW) return (insertionSort(pairs, end), pairs);
  countDigits(pairs, end);
  spreadByDigit(pairs, spare, end, 0);
  spreadByDigit(spare, pairs, end, 1);
  spreadByDigit(pairs, spare, end, 2);
  return spare;
}

/** One of the lists that are sorted, as it was the last time. */
interface Previous {
  sort: number;
  count: number;
  order: Uint32Array;
}

/**
 * Orders rows by `y`, and then by row. Those whose `y` is what it was the last time are in order already, so only the
 * others are sorted, and the two are merged. It finds them by comparing, and so can be given any rows at any time.
 */
export class YSorter {
  /** For each row, its last key, and twice the number of the last sort that had it, plus 1 if it was sorted anew there. */
  #known = new Int32Array(0);
  #pairs: Pairs = new Int32Array(0);
  #spare: Pairs = this.#pairs;
  #previous: Previous[] = [];
  #sorts = 0;

  /** `rows` is ascending. `list` tells apart the lists of one tick. */
  sort(list: number, rows: Uint32Array, y: Float32Array, into: Uint32Array): void {
    if (this.#known.length < 2 * y.length || this.#sorts >= 2 ** 29) {
      [this.#known, this.#pairs, this.#spare] = [0, 1, 2].map(() => new Int32Array(2 * Math.ceil(y.length * 1.25)));
      this.#previous = [];
      this.#sorts = 0;
    }
    const previous = (this.#previous[list] ??= { sort: -1, count: 0, order: new Uint32Array(0) });
    const sort = ++this.#sorts;
    const end = this.#listMoved(rows, new Int32Array(y.buffer, y.byteOffset, y.length), previous.sort, sort);
    const moved = sortPairs(this.#pairs, this.#spare, end);
    this.#merge(previous.order, end < 2 * rows.length ? previous.count : 0, 2 * sort, moved, end, into);
    previous.sort = sort;
    previous.count = rows.length;
    (previous.order = roomFor(rows.length, previous.order)).set(into);
  }

  #listMoved(rows: Uint32Array, bits: Int32Array, lastSort: number, sort: number): number {
    const known = this.#known;
    const pairs = this.#pairs;
    let end = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] | 0;
      const word = bits[row];
      // Both zeros get the same key.
      const key = word < 0 ? -word | 0 : word ^ 0x80000000;
      if (known[2 * row] === key && known[2 * row + 1] >> 1 === lastSort) {
        known[2 * row + 1] = 2 * sort;
        continue;
      }
      known[2 * row] = key;
      known[2 * row + 1] = 2 * sort + 1;
      pairs[end] = row;
      pairs[end + 1] = key;
      end += 2;
    }
    return end;
  }

  #merge(order: Uint32Array, count: number, still: number, moved: Pairs, end: number, into: Uint32Array): void {
    const known = this.#known;
    let at = 0;
    let placed = 0;
    for (let index = 0; index < count; index++) {
      const row = order[index] | 0;
      if (known[2 * row + 1] !== still) continue;
      const key = known[2 * row] >>> 0;
      for (; at < end && (moved[at + 1] >>> 0 < key || (moved[at + 1] >>> 0 === key && moved[at] < row)); at += 2) {
        into[placed++] = moved[at];
      }
      into[placed++] = row;
    }
    for (; at < end; at += 2) into[placed++] = moved[at];
  }
}
