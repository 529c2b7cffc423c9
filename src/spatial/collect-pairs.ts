import { GameError } from '../errors/errors.ts';
import type { Arena } from './arena.ts';
import * as tables from './block-table.ts';
import * as footprints from './footprint.ts';
import type { IndexList } from './index-list.ts';
import { sweepLeaf } from './sweep-leaf.ts';

// V8 folds local constants into optimised code, but loads and checks an import at each use.
const { FEW, blockTable, fillTable, lookUp } = tables;
const { compare, mayMeet, mustMeet } = footprints;

/** A gibibyte of indices. */
const MAX_PAIRS = 1 << 27;
/** Past this many entries, a leaf is one that could not be split, and its footprints tell little apart. */
const MANY = 1024;
const DOUBTS_BATCH = 1024;

// Pairs pass three sieves, each finer and dearer than the last: a block's table, the footprints, the boxes.
// What a sieve keeps cannot be predicted, so each writes every item and then moves its cursor on or not.

/** `entry, mask`: an entry, and the earlier ones in the current block that may meet it. */
const suspects = new Int32Array(2 * MANY + 2);
/** `i, j`: pairs too close to call from their footprints. */
const doubts = new Int32Array(DOUBTS_BATCH + 64 * MANY);
let doubtsEnd = 0;

export function collectPairs(arena: Arena, pairs: IndexList): void {
  const { cells, entries } = arena;
  const cellsEnd = 2 * arena.cellCount;
  pairs.length = doubtsEnd = 0;
  for (let at = 0; at < cellsEnd; at += 2) {
    const start = cells[at];
    const end = cells[at + 1];
    if (end - start > 2 * MANY) {
      sweepLeaf(arena, start, end, pairs, checkCount);
      continue;
    }
    for (let block = start; block < end - 2; block += 64) {
      const suspectsEnd = end - block <= 2 * FEW ? matchFew(entries, block, end) : matchBlock(entries, block, end);
      if (suspectsEnd === 0) continue;
      siftSuspects(entries, block, suspectsEnd, pairs);
      if (doubtsEnd >= DOUBTS_BATCH) settleDoubts(arena.boxes, pairs);
      checkCount(pairs);
    }
  }
  settleDoubts(arena.boxes, pairs);
}

function matchFew(entries: Int32Array, block: number, end: number): number {
  const list = suspects;
  let to = 0;
  for (let at = block + 2; at < end; at += 2) {
    const footprint = entries[at + 1];
    let mask = 0;
    for (let before = at - 1; before > block; before -= 2) {
      const other = entries[before];
      mask = (mask << 1) | (mayMeet(compare(footprint, other)) & +((footprint & other & 0x8080) === 0));
    }
    list[to] = at;
    list[to + 1] = mask;
    to += +(mask !== 0) << 1;
  }
  return to;
}

/** Matches the 32 entries from `block` against each other and against the rest of the leaf. */
function matchBlock(entries: Int32Array, block: number, leafEnd: number): number {
  fillTable(entries, block, leafEnd);
  const table = blockTable;
  const list = suspects;
  let to = 0;
  for (let at = (block + 2) | 0, end = leafEnd | 0, earlier = 1; at < end; at = (at + 2) | 0) {
    const mask = lookUp(table, 0, entries[at | 1]) & earlier;
    list[to] = at;
    list[to | 1] = mask;
    to = (to + (+(mask !== 0) << 1)) | 0;
    earlier = (earlier << 1) | 1;
  }
  return to;
}

function siftSuspects(entries: Int32Array, block: number, suspectsEnd: number, pairs: IndexList): void {
  const items = pairs.reserve(32 * suspectsEnd);
  const list = suspects;
  const unsure = doubts;
  const first = block | 0;
  let to = pairs.length | 0;
  let doubt = doubtsEnd | 0;
  for (let at = 0, end = suspectsEnd | 0; at < end; at = (at + 2) | 0) {
    const entry = list[at];
    const j = entries[entry];
    const footprint = entries[entry | 1];
    let mask = list[at | 1];
    do {
      const bit = 31 - Math.clz32(mask);
      mask ^= 1 << bit;
      // Sorting into cells is stable, so an earlier entry of a leaf is an earlier box.
      const i = entries[(first + (bit << 1)) | 0];
      const comparison = compare(footprint, entries[(first + (bit << 1)) | 1]);
      const sure = mustMeet(comparison);
      items[to] = i;
      items[to | 1] = j;
      to = (to + (sure << 1)) | 0;
      unsure[doubt] = i;
      unsure[doubt | 1] = j;
      doubt = (doubt + ((mayMeet(comparison) ^ sure) << 1)) | 0;
    } while (mask !== 0);
  }
  pairs.length = to;
  doubtsEnd = doubt;
}

// Done in batches, so that the processor can wait for many scattered boxes at once.
function settleDoubts(boxes: Float32Array, pairs: IndexList): void {
  const items = pairs.reserve(doubtsEnd);
  const unsure = doubts;
  let to = pairs.length | 0;
  for (let at = 0, end = doubtsEnd | 0; at < end; at = (at + 2) | 0) {
    const i = unsure[at];
    const j = unsure[at | 1];
    const meets =
      +(boxes[i << 2] <= boxes[(j << 2) | 2]) &
      +(boxes[(i << 2) | 1] <= boxes[(j << 2) | 3]) &
      +(boxes[(i << 2) | 2] >= boxes[j << 2]) &
      +(boxes[(i << 2) | 3] >= boxes[(j << 2) | 1]);
    items[to] = i;
    items[to | 1] = j;
    to = (to + (meets << 1)) | 0;
  }
  pairs.length = to;
  doubtsEnd = 0;
}

function checkCount(pairs: IndexList): void {
  if (pairs.length <= 2 * MAX_PAIRS) return;
  throw new GameError(
    `More than ${MAX_PAIRS} pairs of boxes overlap, which is too many to list.\n` +
      'Spread the boxes out, and look for many that were left at one default position.',
  );
}
