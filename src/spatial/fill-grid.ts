import { withRoom, type Arena, type GridNode } from './arena.ts';
import * as footprints from './footprint.ts';

// Local constants are folded into optimised code; imported bindings are loaded and checked at each use.
const { FROM_OUTSIDE, STEP_BITS, STEP_MAX, columnFields, rowFields, toStep } = footprints;

/**
 * Sorts `count` entries from `start`, or all boxes if `start` is negative, into new cells for `node`.
 * Returns false, with the tree unchanged, if that would take more than `limit` entries.
 */
export function fillGrid(node: GridNode, arena: Arena, start: number, count: number, limit: number): boolean {
  node.firstCell = arena.cellCount;
  const cellsEnd = node.firstCell + node.columns * node.rows;
  arena.cells = withRoom(arena.cells, 2 * cellsEnd);
  arena.cells.fill(0, 2 * node.firstCell, 2 * cellsEnd);
  arena.unsorted = withRoom(arena.unsorted, 3 * count);

  const listed = listEntries(node, arena, start, count, limit);
  if (listed < 0) return false;

  arena.cellCount = cellsEnd;
  placeCells(node, arena, start, start < 0 ? start : start + 2 * count);
  arena.entries = withRoom(arena.entries, arena.entriesEnd);
  scatter(arena.unsorted, listed, arena.cells, arena.entries);
  return true;
}

/** Fills `unsorted` and returns its length, leaving each cell's size where its end will go. */
function listEntries(node: GridNode, arena: Arena, start: number, count: number, limit: number): number {
  const { originX, originY, scaleX, scaleY, columns, firstCell } = node;
  const { boxes, entries, cells } = arena;
  const lastX = (columns << STEP_BITS) - 1;
  const lastY = (node.rows << STEP_BITS) - 1;
  let unsorted = arena.unsorted;
  let needed = count;
  let to = 0;
  for (let k = 0; k < count; k++) {
    let box = k;
    let inherited = 0;
    if (start >= 0) {
      box = entries[start + 2 * k];
      inherited = entries[start + 2 * k + 1] & FROM_OUTSIDE;
    }
    const at = box << 2;
    const minX = toStep(boxes[at], originX, scaleX, lastX);
    const minY = toStep(boxes[at + 1], originY, scaleY, lastY);
    const maxX = toStep(boxes[at + 2], originX, scaleX, lastX);
    const maxY = toStep(boxes[at + 3], originY, scaleY, lastY);
    const left = minX >> STEP_BITS;
    const top = minY >> STEP_BITS;

    if (((minX ^ maxX) | (minY ^ maxY)) <= STEP_MAX) {
      const cell = ((firstCell + Math.imul(top, columns) + left) << 1) | 1;
      cells[cell] += 2;
      unsorted[to] = box;
      unsorted[to + 1] =
        (minX & STEP_MAX) |
        ((minY & STEP_MAX) << 6) |
        ((~maxX & STEP_MAX) << 12) |
        ((~maxY & STEP_MAX) << 18) |
        inherited;
      unsorted[to + 2] = cell;
      to += 3;
      continue;
    }

    const right = maxX >> STEP_BITS;
    const bottom = maxY >> STEP_BITS;
    needed += (right - left + 1) * (bottom - top + 1) - 1;
    if (needed > limit) return -1;
    if (3 * needed > unsorted.length) unsorted = arena.unsorted = withRoom(unsorted, 3 * needed);
    for (let row = top; row <= bottom; row++) {
      const fields = rowFields(minY, maxY, row) | inherited;
      for (let column = left; column <= right; column++) {
        const cell = ((firstCell + Math.imul(row, columns) + column) << 1) | 1;
        cells[cell] += 2;
        unsorted[to] = box;
        unsorted[to + 1] = fields | columnFields(minX, maxX, column);
        unsorted[to + 2] = cell;
        to += 3;
      }
    }
  }
  return to;
}

// Cells take over the room of the leaf they replace, the fullest first, so a long chain of splits wastes none.
function placeCells(node: GridNode, arena: Arena, freeStart: number, freeEnd: number): void {
  const { cells } = arena;
  const first = 2 * node.firstCell;
  const end = 2 * arena.cellCount;
  let fullest = first;
  for (let at = first; at < end; at += 2) if (cells[at + 1] > cells[fullest + 1]) fullest = at;

  let free = freeStart < 0 ? 0 : freeStart + cells[fullest + 1];
  for (let at = first; at < end; at += 2) {
    const size = cells[at + 1];
    if (at === fullest && freeStart >= 0) {
      cells[at] = freeStart;
    } else if (free + size <= freeEnd) {
      cells[at] = free;
      free += size;
    } else {
      cells[at] = arena.entriesEnd;
      arena.entriesEnd += size;
    }
    cells[at + 1] = cells[at];
  }
}

function scatter(unsorted: Int32Array, length: number, cells: Int32Array, entries: Int32Array): void {
  for (let from = 0; from < length; from += 3) {
    const cell = unsorted[from + 2];
    const to = cells[cell];
    cells[cell] = to + 2;
    entries[to] = unsorted[from];
    entries[to + 1] = unsorted[from + 1];
  }
}
