import { Block, type Allocate, type ArrayKind, type NumberArray } from './block.ts';
import { keys } from './keys.ts';

// A store that meets all five kinds of array is many times slower than one that meets four, so `f32` has its own.

/** A typed array with a future and a past. */
export class Column<Kind extends ArrayKind = ArrayKind> {
  readonly now: Block<Kind>;
  readonly past: Block<Kind>;
  /** Each rises when that side may have changed in rows that its table does not list as `touched`. */
  readonly rewrites = { now: 0, past: 0 };
  /** Whether any row may have changed since the last swap. */
  written = false;
  /** The rows that the last swap copied, kept so that the next makes no new view. */
  #used: NumberArray | undefined;

  constructor(key: string, kind: Kind, length: number, allocate: Allocate) {
    this.now = new Block(key, kind, length, allocate);
    this.past = new Block(keys.on('past', key), kind, length, allocate);
  }

  /** Notes that any of its rows may have changed. */
  markWritten(): void {
    this.written = true;
    this.rewrites.now++;
    this.now.version++;
  }

  /** A column that this leaves as it was is not sent again to an actor that is fed copies. */
  setRow(row: number, value: number): void {
    if (Object.is(this.now.array[row], value)) return;
    this.now.array[row] = value;
    this.now.version++;
  }

  /** Sets each `rows[n]` to `values[at + places[n]]`. */
  setRows(rows: Int32Array, values: Float64Array, at: number, places: Int32Array): void {
    const { array } = this.now;
    const count = rows.length;
    if (array instanceof Float32Array)
      for (let n = 0; n < count; n++) array[rows[n]] = Math.fround(values[at + places[n]]);
    else for (let n = 0; n < count; n++) array[rows[n]] = values[at + places[n]];
    this.now.version++;
  }

  fillRows(rows: Int32Array, value: number): void {
    const { array } = this.now;
    const count = rows.length;
    if (array instanceof Float32Array) for (let n = 0; n < count; n++) array[rows[n]] = Math.fround(value);
    else for (let n = 0; n < count; n++) array[rows[n]] = value;
    this.now.version++;
  }

  resize(length: number): void {
    this.#used = undefined;
    this.now.move(length);
    this.past.move(length);
  }

  /** Copies to the past the first `length` elements if it was written, and otherwise just `rows`. */
  swap(length: number, rows?: Int32Array): void {
    const count = rows?.length ?? 0;
    if (!this.written && count === 0) return;
    const from = this.now.array;
    const to = this.past.array;
    if (this.written || !rows || count * 24 > length) {
      if (this.#used?.buffer !== from.buffer || this.#used.length !== length) this.#used = from.subarray(0, length);
      to.set(this.#used);
    } else if (to instanceof Float32Array) for (let n = 0; n < count; n++) to[rows[n]] = Math.fround(from[rows[n]]);
    else for (let n = 0; n < count; n++) to[rows[n]] = from[rows[n]];
    this.past.version++;
    if (this.written) this.rewrites.past++;
    this.written = false;
  }

  /** Makes both sides `contents` and then zeros. */
  restore(contents: NumberArray): void {
    for (const block of [this.now, this.past]) {
      block.reserve(contents.length).fill(0, contents.length).set(contents);
      block.version++;
      block.clears++;
    }
    this.rewrites.now++;
    this.rewrites.past++;
    this.written = false;
  }

  /** Returns to the past in fresh memory, because a worker that was given up may go on writing to the old. */
  rollBack(): void {
    const { length } = this.past.array;
    this.now.move(length, this.past.array);
    this.rewrites.now++;
    this.written = false;
  }
}
