import type { Contact, Contacts, Phase } from '../definitions/views.ts';
import { hasBit } from '../world/bits.ts';
import type { Allocate } from '../world/block.ts';
import { Column } from '../world/column.ts';
import type { Side } from '../world/keys.ts';
import type { Table } from '../world/table.ts';

// A list is its count, then for each contact the lower entity, the higher entity and the flags, sorted by the two.
const STRIDE = 3;
const PHASES: readonly Phase[] = ['begin', 'stay', 'end'];
const BEGIN = 0;
const STAY = 1;
const END = 2;
const PHASE_MASK = 3;
/** Set when the higher entity is the contact's `a`. */
const FLIPPED = 4;

/** The contacts of one `contacts(A, B)`. Its past is what tells a contact that begins from one that stays. */
export class ContactList {
  readonly column: Column<'u32'>;
  readonly a: Table;
  readonly b: Table;

  constructor(key: string, a: Table, b: Table, allocate: Allocate) {
    this.column = new Column(key, 'u32', 1 + 16 * STRIDE, allocate);
    this.a = a;
    this.b = b;
  }

  /** The part of the column that is in use. */
  words(side: Side): Uint32Array {
    const { array } = this.column[side];
    return array.subarray(0, 1 + array[0] * STRIDE);
  }

  /** Takes this tick's overlaps: `lower, higher` for each, sorted. */
  update(pairs: Uint32Array): void {
    const before = this.words('past');
    const inA = this.a.members.now.array;
    const inB = this.b.members.now.array;
    const { now } = this.column;
    let out = 1;
    let old = 1;
    const push = (lower: number, higher: number, flags: number): void => {
      now.reserve(out + STRIDE);
      now.array[out++] = lower;
      now.array[out++] = higher;
      now.array[out++] = flags;
    };
    const endUpTo = (lower: number, higher: number): void => {
      for (; old < before.length; old += STRIDE) {
        if (before[old] > lower || (before[old] === lower && before[old + 1] >= higher)) return;
        if ((before[old + 2] & PHASE_MASK) !== END)
          push(before[old], before[old + 1], (before[old + 2] & FLIPPED) | END);
      }
    };
    for (let at = 0; at < pairs.length; at += 2) {
      const lower = pairs[at];
      const higher = pairs[at + 1];
      const straight = hasBit(inA, lower) && hasBit(inB, higher);
      if (!straight && !(hasBit(inA, higher) && hasBit(inB, lower))) continue;
      endUpTo(lower, higher);
      const known = old < before.length && before[old] === lower && before[old + 1] === higher;
      const stays = known && (before[old + 2] & PHASE_MASK) !== END;
      if (known) old += STRIDE;
      push(lower, higher, (straight ? 0 : FLIPPED) | (stays ? STAY : BEGIN));
    }
    endUpTo(Infinity, 0);
    now.array[0] = (out - 1) / STRIDE;
    this.column.markWritten();
  }

  clear(): void {
    this.column.now.array[0] = 0;
    this.column.markWritten();
  }

  swap(): void {
    this.column.past.reserve(this.column.now.array.length);
    this.column.swap(this.words('now').length);
  }

  rollBack(): void {
    this.column.rollBack();
  }
}

export function contactsView(words: Uint32Array): Contacts {
  return {
    get length(): number {
      return words[0];
    },
    *[Symbol.iterator](): Iterator<Contact> {
      for (let at = 1, end = 1 + words[0] * STRIDE; at < end; at += STRIDE) {
        const flip = words[at + 2] & FLIPPED ? 1 : 0;
        yield { a: words[at + flip], b: words[at + 1 - flip], phase: PHASES[words[at + 2] & PHASE_MASK] };
      }
    },
  };
}
