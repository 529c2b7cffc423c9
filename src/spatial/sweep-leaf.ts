import { withRoom, type Arena } from './arena.ts';
import { FROM_OUTSIDE } from './footprint.ts';
import type { IndexList } from './index-list.ts';

/** Finds the pairs of a leaf that is over-full, as a depth limit can leave it, by sorting along one axis. */
export function sweepLeaf(
  arena: Arena,
  start: number,
  end: number,
  pairs: IndexList,
  check: (pairs: IndexList) => void,
): void {
  const { boxes, entries } = arena;
  const count = (end - start) >> 1;
  const along = countOverlaps(arena, start, count, 0) <= countOverlaps(arena, start, count, 1) ? 0 : 1;
  const across = 1 - along;
  const order = (arena.unsorted = withRoom(arena.unsorted, count));
  for (let k = 0; k < count; k++) order[k] = start + 2 * k;
  sortByMin(arena, count, along);

  for (let k = 0; k < count; k++) {
    const a = entries[order[k]];
    const outside = entries[order[k] + 1] & FROM_OUTSIDE;
    const reach = boxes[4 * a + along + 2];
    const min = boxes[4 * a + across];
    const max = boxes[4 * a + across + 2];
    const items = pairs.reserve(2 * (count - k));
    let to = pairs.length;
    for (let next = k + 1; next < count; next++) {
      const b = entries[order[next]];
      if (boxes[4 * b + along] > reach) break;
      const meets = +(boxes[4 * b + across] <= max) & +(boxes[4 * b + across + 2] >= min);
      if (meets === 0 || (entries[order[next] + 1] & outside) !== 0) continue;
      items[to++] = Math.min(a, b);
      items[to++] = Math.max(a, b);
    }
    pairs.length = to;
    check(pairs);
  }
}

/** How many of `count` scattered pairs overlap on one axis. */
function countOverlaps({ boxes, entries }: Arena, start: number, count: number, axis: number): number {
  let overlaps = 0;
  for (let k = 0; k < count; k++) {
    const a = 4 * entries[start + 2 * k] + axis;
    const b = 4 * entries[start + 2 * ((Math.imul(k, 0x9e3779b1) >>> 1) % count)] + axis;
    if (boxes[a] <= boxes[b + 2] && boxes[b] <= boxes[a + 2]) overlaps++;
  }
  return overlaps;
}

// A heapsort, because the built-in sort copies the array when it is given a comparison.
function sortByMin(arena: Arena, count: number, axis: number): void {
  const order = arena.unsorted;
  for (let k = (count >> 1) - 1; k >= 0; k--) sink(arena, order[k], k, count, axis);
  for (let size = count - 1; size > 0; size--) {
    const entry = order[size];
    order[size] = order[0];
    sink(arena, entry, 0, size, axis);
  }
}

function sink(
  { boxes, entries, unsorted: order }: Arena,
  entry: number,
  from: number,
  size: number,
  axis: number,
): void {
  const key = boxes[4 * entries[entry] + axis];
  let hole = from;
  for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size) {
      child += +(boxes[4 * entries[order[child + 1]] + axis] > boxes[4 * entries[order[child]] + axis]);
    }
    if (boxes[4 * entries[order[child]] + axis] <= key) break;
    order[hole] = order[child];
    hole = child;
  }
  order[hole] = entry;
}
