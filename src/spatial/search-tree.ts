import type { Arena, GridNode } from './arena.ts';
import * as footprints from './footprint.ts';
import type { IndexList } from './index-list.ts';

// Local constants are folded into optimised code; imported bindings are loaded and checked at each use.
const { FROM_OUTSIDE, GUARDS, STEP_BITS, columnFields, rowFields, toProbe, toStep } = footprints;

/** The rectangle being searched for. As arguments, its doubles would each be boxed on the heap. */
export const query: Float64Array = new Float64Array(4);
const area = query;

/** Adds the boxes under `node` that meet `query`, which enters the node from the sides in `inherited`. */
export function searchNode(arena: Arena, node: GridNode, inherited: number, found: IndexList): void {
  const { boxes, cells, entries } = arena;
  const { originX, originY, scaleX, scaleY, columns, firstCell } = node;
  const lastX = (columns << STEP_BITS) - 1;
  const lastY = (node.rows << STEP_BITS) - 1;
  const minX = toStep(area[0], originX, scaleX, lastX);
  const minY = toStep(area[1], originY, scaleY, lastY);
  const maxX = toStep(area[2], originX, scaleX, lastX);
  const maxY = toStep(area[3], originY, scaleY, lastY);

  for (let row = minY >> STEP_BITS; row <= maxY >> STEP_BITS; row++) {
    const fields = rowFields(minY, maxY, row) | inherited;
    for (let column = minX >> STEP_BITS; column <= maxX >> STEP_BITS; column++) {
      const footprint = fields | columnFields(minX, maxX, column);
      const cell = (firstCell + row * columns + column) << 1;
      const start = cells[cell];
      if (start < 0) {
        searchNode(arena, arena.nodes[~start], footprint & FROM_OUTSIDE, found);
        continue;
      }

      const end = cells[cell + 1];
      const probe = toProbe(footprint);
      const items = found.reserve((end - start) >> 1);
      let to = found.length;
      let suspectsEnd = to;
      for (let at = start; at < end; at = (at + 2) | 0) {
        items[suspectsEnd] = entries[at];
        suspectsEnd = (suspectsEnd + +(((probe - entries[(at + 1) | 0]) & GUARDS) === GUARDS)) | 0;
      }
      for (let at = to; at < suspectsEnd; at++) {
        const box = items[at];
        items[to] = box;
        to +=
          +(boxes[box << 2] <= area[2]) &
          +(boxes[(box << 2) | 1] <= area[3]) &
          +(boxes[(box << 2) | 2] >= area[0]) &
          +(boxes[(box << 2) | 3] >= area[1]);
      }
      found.length = to;
    }
  }
}
