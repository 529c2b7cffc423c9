import { inDrawOrder } from '../../../src/formats/maps/grid.ts';
import type { MapGrid, Rect, TileChunk, TileLayer } from '../../../src/formats/maps/map-types.ts';

/** Chunks are found through squares of 16 cells, which is the size that Tiled writes. */
const SHIFT = 4;

const keyOf = (column: number, row: number): number => row * 0x400_0000 + column;

function holds(chunk: TileChunk, x: number, y: number): boolean {
  return x >= chunk.x && y >= chunk.y && x < chunk.x + chunk.width && y < chunk.y + chunk.height;
}

function overlap(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

/** Finds a layer's cells in a range, at a cost that follows the range and not the layer. */
export class CellIndex {
  readonly #chunks: readonly TileChunk[];
  readonly #squares = new Map<number, TileChunk[]>();
  readonly #cells: number;

  constructor({ chunks }: TileLayer) {
    this.#chunks = chunks;
    this.#cells = chunks.reduce((sum, { gids }) => sum + gids.length, 0);
    for (const chunk of chunks.length > 1 ? chunks : []) {
      for (let row = chunk.y >> SHIFT; row <= (chunk.y + chunk.height - 1) >> SHIFT; row++) {
        for (let column = chunk.x >> SHIFT; column <= (chunk.x + chunk.width - 1) >> SHIFT; column++) {
          const key = keyOf(column, row);
          this.#squares.set(key, [...(this.#squares.get(key) ?? []), chunk]);
        }
      }
    }
  }

  /** Visits the cells that are not empty, from back to front. */
  visit(grid: MapGrid, range: Rect, visit: (gid: number, x: number, y: number) => void): void {
    let chunk = this.#chunks[0];
    const visitCell = (x: number, y: number): void => {
      if (!holds(chunk, x, y)) {
        const found = this.#squares.get(keyOf(x >> SHIFT, y >> SHIFT))?.find((near) => holds(near, x, y));
        if (!found) return;
        chunk = found;
      }
      const gid = chunk.gids[(y - chunk.y) * chunk.width + x - chunk.x];
      if (gid !== 0) visit(gid, x, y);
    };
    // Seen from afar, a few chunks that lie far apart would span more cells than can be visited.
    const sparse = range.width * range.height > 4 * this.#cells + 65_536;
    if (sparse || this.#chunks.length < 2)
      for (const each of this.#chunks) inDrawOrder(grid, overlap(range, each), visitCell);
    else inDrawOrder(grid, range, visitCell);
  }
}
