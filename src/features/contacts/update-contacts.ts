import { hasBit } from '../../core/world/bits.ts';
import type { PairList } from '../../core/world/pair-list.ts';
import { RECORD } from '../collisions/record.ts';
import { copyRecord, keyOf, used } from '../collisions/touches.ts';

const { STRIDE, LOWER, HIGHER, FLAGS, PHASE_MASK, FLIPPED } = RECORD;
const BEGIN = 0;
const STAY = 1;
const END = 2;

function copy(from: Float32Array, at: number, to: Float32Array, end: number, flags: number): number {
  copyRecord(from, at, to, end);
  to[end + FLAGS] = flags;
  return end + STRIDE;
}

/**
 * Takes this tick's touches into the list of one `contacts(A, B)`, whose past tells a contact that begins from one that
 * stays. One that ends keeps the normal and depth that it last had.
 */
export function updateContacts({ column, sides: [a, b] }: PairList, touches: Float32Array): void {
  const before = column.past.array;
  const beforeEnd = 1 + (before[0] | 0) * STRIDE;
  const touchesEnd = 1 + (touches[0] | 0) * STRIDE;
  const inA = a.members.now.array;
  const inB = b.members.now.array;
  const { now } = column;
  let list = now.array;
  let end = 1;
  let old = 1;
  let at = 1;
  while (at < touchesEnd || old < beforeEnd) {
    if (end + STRIDE > list.length) list = now.reserve(end + STRIDE);
    const order = (at < touchesEnd ? keyOf(touches, at) : Infinity) - (old < beforeEnd ? keyOf(before, old) : Infinity);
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
  if (end > 1 || beforeEnd > 1) column.markWritten();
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
