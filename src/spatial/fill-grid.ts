import { withRoom, type Arena, type GridNode } from './arena.ts';
import * as footprints from './footprint.ts';

// V8 folds local constants into optimised code, but loads and checks an import at each use.
const { columnFields, rowFields, toStep } = footprints;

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
  const { originX, originY, scaleX, scaleY } = node;
  const { boxes, entries, cells } = arena;
  // `| 0` unpacks a number once, not on every turn of the loop, and spares a sum its overflow check.
  const first = start | 0;
  const columns = node.columns | 0;
  const firstCell = node.firstCell | 0;
  const lastX = (columns << 7) - 1;
  const lastY = (node.rows << 7) - 1;
  let unsorted = arena.unsorted;
  let needed = count;
  let to = 0;
  for (let k = 0, end = count | 0; k < end; k++) {
    let box = k;
    let inherited = 0;
    if (first >= 0) {
      box = entries[(first + (k << 1)) | 0];
      inherited = entries[(first + (k << 1)) | 1] & 0x8080;
    }
    const x0 = (boxes[box << 2] - originX) * scaleX;
    const y0 = (boxes[(box << 2) | 1] - originY) * scaleY;
    const x1 = (boxes[(box << 2) | 2] - originX) * scaleX;
    const y1 = (boxes[(box << 2) | 3] - originY) * scaleY;

    if (x0 >= 0 && y0 >= 0 && x1 <= lastX && y1 <= lastY) {
      const minX = x0 | 0;
      const minY = y0 | 0;
      const farX = ((x1 | 0) - (minX & ~127)) | 0;
      const farY = ((y1 | 0) - (minY & ~127)) | 0;
      if ((farX | farY) < 128) {
        const cell = ((firstCell + Math.imul(minY >> 7, columns) + (minX >> 7)) << 1) | 1;
        const footprint = ((minX & 127) | ((minY & 127) << 8) | (farX << 16) | (farY << 24) | inherited) ^ 0x7f7f0000;
        cells[cell] = (cells[cell] + 2) | 0;
        unsorted[to] = box;
        unsorted[(to + 1) | 0] = footprint;
        unsorted[(to + 2) | 0] = cell;
        to = (to + 3) | 0;
        continue;
      }
    }

    const minX = toStep(x0, lastX);
    const minY = toStep(y0, lastY);
    const maxX = toStep(x1, lastX);
    const maxY = toStep(y1, lastY);
    const left = minX >> 7;
    const right = maxX >> 7;
    let copies = Math.imul(right - left + 1, (maxY >> 7) - (minY >> 7) + 1);
    needed += copies - 1;
    if (needed > limit) return -1;
    if (3 * needed > unsorted.length) unsorted = arena.unsorted = withRoom(unsorted, 3 * needed);
    // One loop for rows and columns, as which line a box crosses cannot be predicted.
    for (let column = left, row = minY >> 7; copies > 0; copies--) {
      const cell = ((firstCell + Math.imul(row, columns) + column) << 1) | 1;
      const footprint = columnFields(minX, maxX, column) | rowFields(minY, maxY, row) | inherited;
      cells[cell] = (cells[cell] + 2) | 0;
      unsorted[to] = box;
      unsorted[(to + 1) | 0] = footprint;
      unsorted[(to + 2) | 0] = cell;
      to = (to + 3) | 0;
      const wraps = (right - column - 1) >> 31;
      column = ((column + 1) & ~wraps) | (left & wraps);
      row = (row - wraps) | 0;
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
  for (let from = 0, end = length | 0; from < end; from = (from + 3) | 0) {
    const box = unsorted[from];
    const footprint = unsorted[(from + 1) | 0];
    const cell = unsorted[(from + 2) | 0];
    const to = cells[cell];
    cells[cell] = (to + 2) | 0;
    entries[to] = box;
    entries[to | 1] = footprint;
  }
}
