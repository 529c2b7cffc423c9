import type { Arena, GridNode } from './arena.ts';
import { measureBounds } from './choose-grid.ts';
import { STEP_BITS } from './footprint.ts';

/** The rectangles of all leaves, which tile the rectangle around all boxes. */
export function listLeaves(arena: Arena): Float32Array {
  if (arena.boxCount === 0) return new Float32Array(0);
  const leaves = new Float32Array(4 * (arena.cellCount - arena.nodeCount + 1));
  let to = 0;

  function visit(node: GridNode, [left, top, right, bottom]: Iterable<number>): void {
    const xs = splitLines(node.columns, node.originX, node.scaleX, left, right);
    const ys = splitLines(node.rows, node.originY, node.scaleY, top, bottom);
    for (let row = 0; row < node.rows; row++) {
      for (let column = 0; column < node.columns; column++) {
        const rectangle = [xs[column], ys[row], xs[column + 1], ys[row + 1]];
        const start = arena.cells[2 * (node.firstCell + row * node.columns + column)];
        if (start < 0) {
          visit(arena.nodes[~start], rectangle);
        } else {
          leaves.set(rectangle, to);
          to += 4;
        }
      }
    }
  }

  visit(arena.nodes[0], measureBounds(arena, new Float32Array(4)));
  return leaves;
}

// The edge cells of a grid also hold what lies beyond it, so they reach out to `min` and `max`.
function splitLines(cells: number, origin: number, scale: number, min: number, max: number): number[] {
  const lines = [min];
  for (let k = 1; k < cells; k++) lines.push(Math.max(min, Math.min(max, origin + (k << STEP_BITS) / scale)));
  lines.push(max);
  return lines;
}
