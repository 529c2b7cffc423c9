import { GameError } from '../errors.ts';
import type { Arena } from './arena.ts';
import * as footprints from './footprint.ts';
import type { IndexList } from './index-list.ts';
import { sweepLeaf } from './sweep-leaf.ts';

// Local constants are folded into optimised code; imported bindings are loaded and checked at each use.
const { GUARDS, toProbe } = footprints;

/** A gibibyte of indices. */
const MAX_PAIRS = 1 << 27;
/** Up to this many entries, comparing footprints two by two is cheaper than making tables. */
const FEW = 8;
/** Past this many, a leaf is one that could not be split, and its footprints tell little apart. */
const MANY = 1024;
const BATCH = 3 * 512;

// Entries are taken in blocks of 32, one bit each. For each footprint field and each value of it, `exactly` has the
// entries with that value and `atMost` those with no more, so four look-ups test one box against a whole block.
const exactly = new Int32Array(128);
const atMost = new Int32Array(128);
/** The entries that may pair with a box, by the sides from which that box enters the leaf. */
const partners = new Int32Array(8);
/** `box, block, mask`: a box and the entries of a block whose footprints meet its own. */
const suspects = new Int32Array(BATCH + 3 * MANY + 3);

export function collectPairs(arena: Arena, pairs: IndexList): void {
  const { cells, entries } = arena;
  const cellsEnd = 2 * arena.cellCount;
  let pending = 0;
  pairs.length = 0;
  for (let at = 0; at < cellsEnd; at += 2) {
    const start = cells[at];
    const end = cells[at + 1];
    if (end - start > 2 * MANY) {
      sweepLeaf(arena, start, end, pairs, checkCount);
      continue;
    }
    for (let block = start; block < end - 2; block += 64) {
      pending =
        end - block <= 2 * FEW ? matchFew(entries, block, end, pending) : matchBlock(entries, block, end, pending);
      if (pending < BATCH) continue;
      confirm(arena, pending, pairs);
      pending = 0;
    }
  }
  confirm(arena, pending, pairs);
}

function matchFew(entries: Int32Array, block: number, end: number, pending: number): number {
  let to = pending;
  for (let at = block + 2; at < end; at += 2) {
    const probe = toProbe(entries[at + 1]);
    let mask = 0;
    for (let other = at - 1; other > block; other -= 2) {
      mask = (mask << 1) | +(((probe - entries[other]) & GUARDS) === GUARDS);
    }
    suspects[to] = entries[at];
    suspects[to + 1] = block;
    suspects[to + 2] = mask;
    to += -(mask !== 0) & 3;
  }
  return to;
}

/** Matches the 32 entries from `block` against each other and against the rest of the leaf. */
function matchBlock(entries: Int32Array, block: number, end: number, pending: number): number {
  const blockEnd = Math.min(block + 64, end);
  let fromLeft = 0;
  let fromAbove = 0;
  for (let at = block + 1, bit = 1; at < blockEnd; at = (at + 2) | 0, bit <<= 1) {
    const footprint = entries[at];
    exactly[footprint & 31] |= bit;
    exactly[32 + ((footprint >> 6) & 31)] |= bit;
    exactly[64 + ((footprint >> 12) & 31)] |= bit;
    exactly[96 + ((footprint >> 18) & 31)] |= bit;
    fromLeft |= ((footprint << 7) >> 31) & bit;
    fromAbove |= ((footprint << 5) >> 31) & bit;
  }
  partners[0] = -1;
  partners[1] = ~fromLeft;
  partners[4] = ~fromAbove;
  partners[5] = ~(fromLeft | fromAbove);

  for (let step = 0, a = 0, b = 0, c = 0, d = 0; step < 32; step++) {
    atMost[step] = a |= exactly[step];
    atMost[32 + step] = b |= exactly[32 + step];
    atMost[64 + step] = c |= exactly[64 + step];
    atMost[96 + step] = d |= exactly[96 + step];
    exactly[step] = exactly[32 + step] = exactly[64 + step] = exactly[96 + step] = 0;
  }

  // Whether a box has suspects cannot be predicted, so it is always written and only then kept or not.
  let to = pending | 0;
  for (let at = block + 2, earlier = 1; at < end; at = (at + 2) | 0, earlier = (earlier << 1) | 1) {
    const footprint = entries[(at + 1) | 0];
    const reach = ~footprint;
    const mask =
      atMost[(reach >> 12) & 31] &
      atMost[32 + ((reach >> 18) & 31)] &
      atMost[64 + (reach & 31)] &
      atMost[96 + ((reach >> 6) & 31)] &
      partners[(footprint >> 24) & 7] &
      earlier;
    suspects[to] = entries[at];
    suspects[(to + 1) | 0] = block;
    suspects[(to + 2) | 0] = mask;
    to = (to + (((mask | -mask) >> 31) & 3)) | 0;
  }
  return to;
}

/** Footprints are rounded outwards, so each suspect is tested on the boxes themselves. */
function confirm({ boxes, entries }: Arena, pending: number, pairs: IndexList): void {
  const items = pairs.reserve((pending / 3) * 64);
  let to = pairs.length;
  for (let at = 0; at < pending; at += 3) {
    const a = suspects[at];
    const last = suspects[at + 1] + 62;
    const minX = boxes[a << 2];
    const minY = boxes[(a << 2) | 1];
    const maxX = boxes[(a << 2) | 2];
    const maxY = boxes[(a << 2) | 3];
    let mask = suspects[at + 2];
    do {
      // Sorting into cells is stable, so an earlier entry of a leaf is an earlier box.
      const b = entries[(last - (Math.clz32(mask & -mask) << 1)) | 0];
      items[to] = b;
      items[(to + 1) | 0] = a;
      const meets =
        +(boxes[b << 2] <= maxX) &
        +(boxes[(b << 2) | 1] <= maxY) &
        +(boxes[(b << 2) | 2] >= minX) &
        +(boxes[(b << 2) | 3] >= minY);
      to = (to + (meets << 1)) | 0;
      mask &= mask - 1;
    } while (mask !== 0);
  }
  pairs.length = to;
  checkCount(pairs);
}

function checkCount(pairs: IndexList): void {
  if (pairs.length <= 2 * MAX_PAIRS) return;
  throw new GameError(
    `More than ${MAX_PAIRS} pairs of boxes overlap, which is too many to list.\n` +
      'Spread the boxes out, and look for many that were left at one default position.',
  );
}
