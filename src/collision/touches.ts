import type { Entity } from '../definitions/entity.ts';
import { GameError } from '../errors.ts';

// Touches and contacts are both kept as their count and then one record each, sorted by lower and then higher entity.
// Entities are below 2^24, so floats hold them exactly.
export const STRIDE = 6;
export const LOWER = 0;
export const HIGHER = 1;
export const FLAGS = 2;
/** The normal points from the lower entity towards the higher. */
export const NORMAL_X = 3;
export const NORMAL_Y = 4;
export const DEPTH = 5;

/** The flag of a pair in which one blocks the other. */
export const BLOCKED = 8;

const MAX_RECORDS = 8_000_000;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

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

/** Appends a record to a sorted list that ends at `end`, or keeps the better if the pair is there. Gives the new end. */
function append(list: Float32Array, end: number, source: Float32Array, at: number): number {
  let to = end;
  const last = end - STRIDE;
  if (last > 0 && list[last + LOWER] === source[at + LOWER] && list[last + HIGHER] === source[at + HIGHER]) {
    if (!outranks(source, at, list, last)) return end;
    to = last;
  }
  for (let field = 0; field < STRIDE; field++) list[to + field] = source[at + field];
  return to + STRIDE;
}

function withRoom(list: Float32Array, length: number): Float32Array {
  return list.length >= length ? list : new Float32Array(Math.ceil(length * 1.25));
}

/** Gathers touching pairs in any order, and gives them sorted, each pair of entities once. */
export class Touches {
  #records: Float32Array = new Float32Array(64 * STRIDE);
  #count = 0;
  #sorted: Float32Array = new Float32Array(1);
  #order = new Uint32Array(0);
  #spare = new Uint32Array(0);
  readonly #starts = new Uint32Array(DIGITS + 1);

  clear(): void {
    this.#count = 0;
  }

  /** The normal points from `b` towards `a`, as a probe of `a` against `b` gives it. */
  add(
    a: Entity,
    b: Entity,
    flags: number,
    { normalX, normalY }: { normalX: number; normalY: number },
    depth: number,
  ): void {
    const at = this.#count++ * STRIDE;
    if (at === this.#records.length) this.#grow(a);
    const records = this.#records;
    const sign = a < b ? -1 : 1;
    records[at + LOWER] = Math.min(a, b);
    records[at + HIGHER] = Math.max(a, b);
    records[at + FLAGS] = flags;
    // Adding zero turns -0, which would hash differently, into 0.
    records[at + NORMAL_X] = Math.fround(sign * normalX) + 0;
    records[at + NORMAL_Y] = Math.fround(sign * normalY) + 0;
    records[at + DEPTH] = depth + 0;
  }

  /** A list that the next call overwrites. */
  sorted(): Float32Array {
    const count = this.#count;
    if (this.#order.length < count)
      [this.#order, this.#spare] = [0, 0].map(() => new Uint32Array(this.#records.length / STRIDE));
    for (let n = 0; n < count; n++) this.#order[n] = n * STRIDE;
    for (let pass = 0; pass < 4 && count > 1; pass++) this.#sortBy(pass < 2 ? HIGHER : LOWER, (pass & 1) * DIGIT_BITS);
    const list = (this.#sorted = withRoom(this.#sorted, 1 + count * STRIDE));
    let end = 1;
    for (let n = 0; n < count; n++) end = append(list, end, this.#records, this.#order[n]);
    list[0] = (end - 1) / STRIDE;
    return used(list);
  }

  #sortBy(field: number, shift: number): void {
    const [records, order, next, starts, count] = [this.#records, this.#order, this.#spare, this.#starts, this.#count];
    starts.fill(0);
    for (let n = 0; n < count; n++) starts[((records[n * STRIDE + field] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let n = 0; n < count; n++) next[starts[(records[order[n] + field] >> shift) & (DIGITS - 1)]++] = order[n];
    this.#order = next;
    this.#spare = order;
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

/** Merges sorted lists into `target`, or into a new list if that is too short. */
export function mergeTouches(lists: readonly Float32Array[], target: Float32Array): Float32Array {
  const ends = lists.map((list) => 1 + list[0] * STRIDE);
  const places = lists.map(() => 1);
  const merged = withRoom(target, 1 + ends.reduce((sum, end) => sum + end - 1, 0));
  let end = 1;
  for (;;) {
    let first = -1;
    let least = Infinity;
    for (let n = 0; n < lists.length; n++) {
      if (places[n] === ends[n]) continue;
      const key = lists[n][places[n] + LOWER] * DIGITS * DIGITS + lists[n][places[n] + HIGHER];
      if (key >= least) continue;
      least = key;
      first = n;
    }
    if (first < 0) break;
    end = append(merged, end, lists[first], places[first]);
    places[first] += STRIDE;
  }
  merged[0] = (end - 1) / STRIDE;
  return merged;
}
