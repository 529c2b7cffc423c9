import type { Entity } from '../../core/values/entity.ts';
import { GameError } from '../../errors/errors.ts';
import { RECORD } from './record.ts';

const { STRIDE, LOWER, HIGHER, FLAGS, NORMAL_X, NORMAL_Y, DEPTH, KEY_BASE } = RECORD;

const NO_TOUCHES = new Float32Array(1);
const MAX_RECORDS = 8_000_000;
/** Past this many records for one lower entity, sorting by insertion is slower than by comparison. */
const SHORT_RUN = 24;

/** The part of a list that is in use. */
export function used(list: Float32Array): Float32Array {
  return list.subarray(0, 1 + list[0] * STRIDE);
}

/** Of two records of one pair: whether the first is the one to keep. It is a total order, so merging order is moot. */
function outranks(list: Float32Array, at: number, other: Float32Array, otherAt: number): boolean {
  const difference =
    list[at + FLAGS] - other[otherAt + FLAGS] ||
    list[at + DEPTH] - other[otherAt + DEPTH] ||
    Math.abs(list[at + NORMAL_Y]) - Math.abs(other[otherAt + NORMAL_Y]) ||
    list[at + NORMAL_Y] - other[otherAt + NORMAL_Y] ||
    list[at + NORMAL_X] - other[otherAt + NORMAL_X];
  return difference > 0;
}

export function copyRecord(from: Float32Array, at: number, to: Float32Array, end: number): void {
  to[end] = from[at];
  to[end + 1] = from[at + 1];
  to[end + 2] = from[at + 2];
  to[end + 3] = from[at + 3];
  to[end + 4] = from[at + 4];
  to[end + 5] = from[at + 5];
}

/** One number that orders a record by its pair. */
export function keyOf(list: Float32Array, at: number): number {
  return list[at + LOWER] * KEY_BASE + list[at + HIGHER];
}

/** Appends a record to a sorted list that ends at `end`, or keeps the better if it is `repeated`. Gives the new end. */
function append(list: Float32Array, end: number, source: Float32Array, at: number, repeated: boolean): number {
  if (!repeated) copyRecord(source, at, list, end);
  else if (outranks(source, at, list, end - STRIDE)) copyRecord(source, at, list, end - STRIDE);
  return repeated ? end : end + STRIDE;
}

function withRoom(list: Float32Array, length: number): Float32Array {
  return list.length >= length ? list : new Float32Array(Math.ceil(length * 1.25));
}

function sortByInsertion(keys: Float64Array, order: Int32Array, count: number): void {
  for (let n = 1; n < count; n++) {
    const key = keys[n];
    if (keys[n - 1] <= key) continue;
    const record = order[n];
    let to = n;
    for (; to > 0 && keys[to - 1] > key; to--) {
      keys[to] = keys[to - 1];
      order[to] = order[to - 1];
    }
    keys[to] = key;
    order[to] = record;
  }
}

/** Gathers touching pairs in any order, and gives them sorted, each pair of entities once. */
export class Touches {
  #records: Float32Array = new Float32Array(64 * STRIDE);
  #count = 0;
  #sorted: Float32Array = new Float32Array(1);
  #keys = new Float64Array(0);
  #order = new Int32Array(0);
  #starts = new Int32Array(2);

  clear(): void {
    this.#count = 0;
  }

  /** The normal points from `b` towards `a`, as a probe of `a` against `b` gives it. */
  add(a: Entity, b: Entity, flags: number, normal: { normalX: number; normalY: number }, depth: number): void {
    const sign = a < b ? -1 : 1;
    const normalX = Math.fround(sign * normal.normalX);
    this.push(Math.min(a, b), Math.max(a, b), flags, normalX, Math.fround(sign * normal.normalY), depth);
  }

  push(lower: Entity, higher: Entity, flags: number, normalX: number, normalY: number, depth: number): void {
    const at = this.#count++ * STRIDE;
    if (at === this.#records.length) this.#grow(lower);
    const records = this.#records;
    records[at + LOWER] = lower;
    records[at + HIGHER] = higher;
    records[at + FLAGS] = flags;
    // Adding zero turns -0, which would hash differently, into 0.
    records[at + NORMAL_X] = normalX + 0;
    records[at + NORMAL_Y] = normalY + 0;
    records[at + DEPTH] = depth + 0;
  }

  /** A list that the next call overwrites. */
  sorted(): Float32Array {
    const count = this.#count;
    if (this.#order.length < count) {
      const capacity = this.#records.length / STRIDE;
      this.#keys = new Float64Array(capacity);
      this.#order = new Int32Array(capacity);
      this.#starts = new Int32Array(2 * capacity + 2);
    }
    this.#deal();
    const keys = this.#keys;
    const order = this.#order;
    const records = this.#records;
    const list = (this.#sorted = withRoom(this.#sorted, 1 + count * STRIDE));
    let end = 1;
    for (let n = 0; n < count; n++) end = append(list, end, records, order[n], n > 0 && keys[n] === keys[n - 1]);
    list[0] = (end - 1) / STRIDE;
    return used(list);
  }

  /** Deals the records into more buckets than there are records, by lower entity, which leaves little to sort. */
  #deal(): void {
    const [records, keys, order, starts, count] = [this.#records, this.#keys, this.#order, this.#starts, this.#count];
    let highest = 0;
    for (let n = 0; n < count; n++) highest |= records[n * STRIDE + LOWER];
    let shift = 0;
    while (highest >> shift > 2 * count) shift++;
    const buckets = (highest >> shift) + 1;
    starts.fill(0, 0, buckets + 1);
    for (let n = 0; n < count; n++) starts[(records[n * STRIDE + LOWER] >> shift) + 1]++;
    let longest = 0;
    for (let bucket = 1; bucket <= buckets; bucket++) {
      longest = Math.max(longest, starts[bucket]);
      starts[bucket] += starts[bucket - 1];
    }
    for (let n = 0; n < count; n++) {
      const to = starts[records[n * STRIDE + LOWER] >> shift]++;
      order[to] = n * STRIDE;
      keys[to] = keyOf(records, n * STRIDE);
    }
    for (let bucket = 0, from = 0; longest > SHORT_RUN && bucket < buckets; from = starts[bucket++]) {
      if (starts[bucket] - from <= SHORT_RUN) continue;
      order.subarray(from, starts[bucket]).sort((a, b) => keyOf(records, a) - keyOf(records, b));
      keys.subarray(from, starts[bucket]).sort();
    }
    sortByInsertion(keys, order, count);
  }

  #grow(entity: Entity): void {
    if (this.#count > MAX_RECORDS) {
      throw new GameError(
        `More than ${MAX_RECORDS} pairs of colliders overlap, among them entity ${entity}.\n` +
          'Spread them out, or keep them apart with `layer` and `mask`.',
      );
    }
    const records = new Float32Array(Math.ceil(this.#count * 1.5) * STRIDE);
    records.set(this.#records);
    this.#records = records;
  }
}

function mergeTwo(first: Float32Array, second: Float32Array, target: Float32Array): Float32Array {
  const firstEnd = 1 + (first[0] | 0) * STRIDE;
  const secondEnd = 1 + (second[0] | 0) * STRIDE;
  const merged = withRoom(target, firstEnd + secondEnd - 1);
  let end = 1;
  for (let at = 1, other = 1; at < firstEnd || other < secondEnd; end += STRIDE) {
    const order = (at < firstEnd ? keyOf(first, at) : Infinity) - (other < secondEnd ? keyOf(second, other) : Infinity);
    if (order < 0 || (order === 0 && !outranks(second, other, first, at))) copyRecord(first, at, merged, end);
    else copyRecord(second, other, merged, end);
    at += +(order <= 0) * STRIDE;
    other += +(order >= 0) * STRIDE;
  }
  merged[0] = (end - 1) / STRIDE;
  return merged;
}

/** Merges sorted lists of touches, two at a time, into lists of its own that it uses again. */
export class TouchMerger {
  readonly #targets: Float32Array[] = [];

  merge(lists: readonly Float32Array[]): Float32Array {
    const queue = lists.length > 0 ? [...lists] : [NO_TOUCHES];
    for (let n = 0; 2 * n + 1 < queue.length; n++) {
      queue.push(
        (this.#targets[n] = mergeTwo(queue[2 * n], queue[2 * n + 1], this.#targets[n] ?? new Float32Array(1))),
      );
    }
    return queue[queue.length - 1];
  }
}
