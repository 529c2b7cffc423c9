import type { Surface } from '../projection/projection.ts';
import type { Path } from './trace-paths.ts';

/** The side of a cell, in device pixels. */
export const CELL = 16;
/** What fits in a page of quads. Further edges in one cell count only for the cells to its right. */
const MOST_EDGES = 16_000;

/**
 * Takes a rectangle one cell high, whose pixels are covered by as much as this is from 0: `winding` at the pixel's row,
 * plus the signed area of the pixel that lies to the right of each of `count` edges. An edge is four of `edges`: its
 * two ends, from the rectangle's corner. The arrays hold only during the call.
 */
export type CellSink = (
  x: number,
  y: number,
  width: number,
  winding: Float32Array,
  edges: Float32Array,
  count: number,
) => void;

/** Cuts a path's edges at a grid over the viewport, so that a pixel's cover follows from the few in its own cell. */
export class CellGrid {
  /** Column 0 gathers all that lies left of the viewport. */
  #columns = 0;
  #rows = 0;
  /** For each cell, the number of its latest edge, from 1. All are 0 between paths. */
  #latest = new Int32Array(0);
  /** The cells that have any. */
  #used = new Int32Array(0);
  #usedCount = 0;
  /** For each edge, its two ends and the number of the one before it in its cell. */
  #edges = new Float64Array(5 * 1024);
  #count = 0;
  readonly #winding = new Float32Array(CELL);
  readonly #own = new Float32Array(4 * MOST_EDGES);
  readonly #before = new Float32Array(CELL);

  /** Hands on the cells that an edge crosses, and the stretches inside the path between them. */
  cut({ matrix: { a, b, c, d, e, f }, contours }: Path, surface: Surface, sink: CellSink): void {
    this.#columns = Math.ceil(surface.width / CELL) + 1;
    this.#rows = Math.ceil(surface.height / CELL);
    const cells = this.#columns * this.#rows;
    if (this.#latest.length < cells) [this.#latest, this.#used] = [new Int32Array(cells), new Int32Array(cells)];
    this.#count = this.#usedCount = 0;
    for (const points of contours) {
      let lastX = e + a * points[points.length - 2] + c * points[points.length - 1];
      let lastY = f + b * points[points.length - 2] + d * points[points.length - 1];
      for (let at = 0; at < points.length; at += 2) {
        const x = e + a * points[at] + c * points[at + 1];
        const y = f + b * points[at] + d * points[at + 1];
        if (lastY < y) this.#addEdge(lastX, lastY, x, y, true);
        else if (y < lastY) this.#addEdge(x, y, lastX, lastY, false);
        lastX = x;
        lastY = y;
      }
    }
    this.#sweep(sink);
  }

  #addEdge(topX: number, topY: number, bottomX: number, bottomY: number, down: boolean): void {
    const slope = (bottomX - topX) / (bottomY - topY);
    if (!Number.isFinite(slope)) return;
    const step = slope < 0 ? -1 : 1;
    for (let row = Math.max(0, Math.floor(topY / CELL)); row < this.#rows && row * CELL < bottomY; row++) {
      let y = Math.max(topY, row * CELL);
      let x = topX + (y - topY) * slope;
      const endY = Math.min(bottomY, (row + 1) * CELL);
      const endX = topX + (endY - topY) * slope;
      const last = this.#columnOf(endX);
      for (let column = this.#columnOf(x); (last - column) * step > 0; column += step) {
        const nextX = (step > 0 ? column : column - 1) * CELL;
        const nextY = Math.min(endY, Math.max(y, topY + (nextX - topX) / slope));
        this.#put(column, row, x, y, nextX, nextY, down);
        x = nextX;
        y = nextY;
      }
      this.#put(last, row, x, y, endX, endY, down);
    }
  }

  #columnOf(x: number): number {
    return Math.max(0, Math.min(this.#columns, Math.floor(x / CELL) + 1));
  }

  #put(column: number, row: number, topX: number, topY: number, bottomX: number, bottomY: number, down: boolean): void {
    if (column === this.#columns || topY === bottomY) return;
    if (5 * this.#count === this.#edges.length) {
      const more = new Float64Array(2 * this.#edges.length);
      more.set(this.#edges);
      this.#edges = more;
    }
    const edges = this.#edges;
    const cell = row * this.#columns + column;
    const at = 5 * this.#count++;
    const top = down ? at : at + 2;
    const bottom = down ? at + 2 : at;
    edges[top] = topX - (column - 1) * CELL;
    edges[top + 1] = topY - row * CELL;
    edges[bottom] = bottomX - (column - 1) * CELL;
    edges[bottom + 1] = bottomY - row * CELL;
    edges[at + 4] = this.#latest[cell];
    if (this.#latest[cell] === 0) this.#used[this.#usedCount++] = cell;
    this.#latest[cell] = this.#count;
  }

  #sweep(sink: CellSink): void {
    const used = this.#used.subarray(0, this.#usedCount).sort();
    const columns = this.#columns;
    const winding = this.#winding;
    winding.fill(0);
    for (let index = 0; index < used.length; index++) {
      const cell = used[index];
      const column = cell % columns;
      const y = ((cell - column) / columns) * CELL;
      this.#before.set(winding);
      const count = this.#cross(cell);
      if (column > 0) sink((column - 1) * CELL, y, CELL, this.#before, this.#own, count);
      const rowEnd = cell - column + columns;
      const next = index + 1 < used.length ? Math.min(rowEnd, used[index + 1]) : rowEnd;
      if (next > cell + 1 && isInside(winding)) sink(column * CELL, y, (next - cell - 1) * CELL, winding, this.#own, 0);
      if (next === rowEnd) winding.fill(0);
    }
  }

  /** Empties a cell into `#own`, adds its edges to `#winding`, and gives how many were kept. */
  #cross(cell: number): number {
    const edges = this.#edges;
    const winding = this.#winding;
    let count = 0;
    for (let number = this.#latest[cell]; number > 0; number = edges[5 * number - 1]) {
      const at = 5 * (number - 1);
      const top = Math.min(edges[at + 1], edges[at + 3]);
      const bottom = Math.max(edges[at + 1], edges[at + 3]);
      const sign = top === edges[at + 1] ? 1 : -1;
      for (let y = top | 0; y < bottom; y++) winding[y] += sign * (Math.min(bottom, y + 1) - Math.max(top, y));
      if (count === MOST_EDGES) continue;
      for (let part = 0; part < 4; part++) this.#own[4 * count + part] = edges[at + part];
      count++;
    }
    this.#latest[cell] = 0;
    return count;
  }
}

function isInside(winding: Float32Array): boolean {
  for (let y = 0; y < CELL; y++) if (Math.abs(winding[y]) > 1 / 512) return true;
  return false;
}
