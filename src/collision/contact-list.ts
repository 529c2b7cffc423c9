import { hasBit } from '../world/bits.ts';
import type { Allocate } from '../world/block.ts';
import { Column } from '../world/column.ts';
import type { Side } from '../world/keys.ts';
import type { Table } from '../world/table.ts';
import { RECORD } from './record.ts';
import { copyRecord, keyOf, used } from './touches.ts';

const { STRIDE, LOWER, HIGHER, FLAGS, PHASE_MASK, FLIPPED } = RECORD;
const BEGIN = 0;
const STAY = 1;
const END = 2;

function copy(from: Float32Array, at: number, to: Float32Array, end: number, flags: number): number {
  copyRecord(from, at, to, end);
  to[end + FLAGS] = flags;
  return end + STRIDE;
}

/** The contacts of one `contacts(A, B)`. Its past is what tells a contact that begins from one that stays. */
export class ContactList {
  readonly name: string;
  readonly column: Column<'f32'>;
  readonly #a: Table;
  readonly #b: Table;

  constructor(key: string, a: Table, b: Table, allocate: Allocate) {
    this.column = new Column(key, 'f32', 1 + 16 * STRIDE, allocate);
    this.name = `contacts of ${a.name} and ${b.name}`;
    this.#a = a;
    this.#b = b;
  }

  records(side: Side): Float32Array {
    return used(this.column[side].array);
  }

  /** Takes this tick's touches. A contact that ends keeps the normal and depth that it last had. */
  update(touches: Float32Array): void {
    const before = this.column.past.array;
    const beforeEnd = 1 + (before[0] | 0) * STRIDE;
    const touchesEnd = 1 + (touches[0] | 0) * STRIDE;
    const inA = this.#a.members.now.array;
    const inB = this.#b.members.now.array;
    const { now } = this.column;
    let list = now.array;
    let end = 1;
    let old = 1;
    let at = 1;
    while (at < touchesEnd || old < beforeEnd) {
      if (end + STRIDE > list.length) list = now.reserve(end + STRIDE);
      const order =
        (at < touchesEnd ? keyOf(touches, at) : Infinity) - (old < beforeEnd ? keyOf(before, old) : Infinity);
      const touched = order >= 0 && (before[old + FLAGS] & PHASE_MASK) !== END;
      let touching = false;
      if (order <= 0) {
        const lower = touches[at + LOWER] | 0;
        const higher = touches[at + HIGHER] | 0;
        const straight = hasBit(inA, lower) && hasBit(inB, higher);
        touching = straight || (hasBit(inA, higher) && hasBit(inB, lower));
        const flags = touches[at + FLAGS] | (straight ? 0 : FLIPPED) | (touched ? STAY : BEGIN);
        if (touching) end = copy(touches, at, list, end, flags);
        at += STRIDE;
      }
      if (touched && !touching) end = copy(before, old, list, end, (before[old + FLAGS] & ~PHASE_MASK) | END);
      if (order >= 0) old += STRIDE;
    }
    list[0] = (end - 1) / STRIDE;
    if (end > 1 || beforeEnd > 1) this.column.markWritten();
  }

  clear(): void {
    this.column.now.array[0] = 0;
    this.column.markWritten();
  }

  swap(): void {
    const length = 1 + this.column.now.array[0] * STRIDE;
    this.column.past.reserve(length);
    this.column.swap(length);
  }

  rollBack(): void {
    this.column.rollBack();
  }
}

/** A copy of a list for a reader that has seen it before: what began now stays, and what ended is gone. */
export function withoutChanges(list: Float32Array): Float32Array {
  const lasting = used(list).slice();
  let end = 1;
  for (let at = 1; at < lasting.length; at += STRIDE) {
    const flags = list[at + FLAGS];
    if ((flags & PHASE_MASK) !== END) end = copy(list, at, lasting, end, (flags & ~PHASE_MASK) | STAY);
  }
  lasting[0] = (end - 1) / STRIDE;
  return lasting;
}
