import { withRoom, type Arena, type GridNode } from './arena.ts';
import * as tables from './block-table.ts';
import * as footprints from './footprint.ts';
import type { IndexList } from './index-list.ts';

// V8 folds local constants into optimised code, but loads and checks an import at each use.
const { FEW, TABLE_LENGTH, blockTable, fillTable, lookUp } = tables;
const { FROM_OUTSIDE, columnFields, compare, mayMeet, mustMeet, rowFields, toStep } = footprints;

const area = new Float64Array(4);

/** The rectangle being searched for. As arguments, its doubles would each be boxed on the heap. */
export const query: Float64Array = area;

/** Adds the boxes under `node` that meet `query`, which enters the node from the sides in `inherited`. */
export function searchNode(arena: Arena, node: GridNode, inherited: number, found: IndexList): void {
  const lastX = (node.columns << 7) - 1;
  const lastY = (node.rows << 7) - 1;
  const minX = toStep((area[0] - node.originX) * node.scaleX, lastX);
  const minY = toStep((area[1] - node.originY) * node.scaleY, lastY);
  const maxX = toStep((area[2] - node.originX) * node.scaleX, lastX);
  const maxY = toStep((area[3] - node.originY) * node.scaleY, lastY);

  for (let row = minY >> 7; row <= maxY >> 7; row++) {
    for (let column = minX >> 7; column <= maxX >> 7; column++) {
      const footprint = columnFields(minX, maxX, column) | rowFields(minY, maxY, row) | inherited;
      const cell = (node.firstCell + Math.imul(row, node.columns) + column) | 0;
      const start = arena.cells[cell << 1];
      const end = arena.cells[(cell << 1) | 1];
      if (start < 0) {
        searchNode(arena, arena.nodes[~start], footprint & FROM_OUTSIDE, found);
        continue;
      }

      let table = end - start > 2 * FEW ? arena.tableOfCell[cell] || makeTables(arena, cell, start, end) : 0;
      const { entries } = arena;
      const items = found.reserve((end - start) >> 1);
      let to = found.length | 0;
      for (let block = start; block < end; block = (block + 64) | 0, table = (table + TABLE_LENGTH) | 0) {
        let mask = table > 0 ? lookUp(arena.tables, table, footprint) : (1 << ((end - start) >> 1)) - 1;
        while (mask !== 0) {
          const bit = 31 - Math.clz32(mask);
          mask ^= 1 << bit;
          const box = entries[(block + (bit << 1)) | 0];
          const other = entries[(block + (bit << 1)) | 1];
          const comparison = compare(footprint, other);
          let meets = mustMeet(comparison);
          if (meets !== mayMeet(comparison)) meets = meetsQuery(arena.boxes, box << 2);
          items[to] = box;
          to = (to + (meets & +((footprint & other & 0x8080) === 0))) | 0;
        }
      }
      found.length = to;
    }
  }
}

/** Drops the tables of the last build. */
export function forgetTables(arena: Arena): void {
  arena.tableOfCell = withRoom(arena.tableOfCell, arena.cellCount);
  arena.tableOfCell.fill(0, 0, arena.cellCount);
  // No table starts at 0, which stands for none.
  arena.tablesEnd = 1;
}

function makeTables(arena: Arena, cell: number, start: number, end: number): number {
  arena.tableOfCell[cell] = arena.tablesEnd;
  for (let block = start; block < end; block += 64) {
    fillTable(arena.entries, block, end);
    arena.tables = withRoom(arena.tables, arena.tablesEnd + TABLE_LENGTH);
    arena.tables.set(blockTable, arena.tablesEnd);
    arena.tablesEnd += TABLE_LENGTH;
  }
  return arena.tableOfCell[cell];
}

function meetsQuery(boxes: Float32Array, at: number): number {
  return (
    +(boxes[at] <= area[2]) & +(boxes[at | 1] <= area[3]) & +(boxes[at | 2] >= area[0]) & +(boxes[at | 3] >= area[1])
  );
}
