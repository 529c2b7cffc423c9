import type { Point } from '../maps/map-types.ts';

/** Tiles that lie deeper than this in a cell are drawn as loose ones, so a file cannot ask for endless grids. */
const DEEPEST = 16;

export interface PlacedTile extends Point {
  /** With its flip bits. */
  readonly gid: number;
  readonly alpha: number;
}

/** A grid of gids, or a list of the tiles that fit no cell, from back to front. */
export type Plane = Uint32Array | PlacedTile[];

export interface LayerGrid {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
}

/**
 * Sorts tiles, given from back to front, into planes that draw the same picture one after another. The first is a
 * grid, with the lowest tile of each cell. `newGrid` gives an empty one.
 */
export function stackTiles(
  tiles: Iterable<PlacedTile>,
  { columns, rows, size }: LayerGrid,
  newGrid: () => Uint32Array,
): Plane[] {
  const planes: Plane[] = [newGrid()];
  // For each cell, how many planes there are up to the topmost that reaches into it.
  const heights = new Uint8Array(columns * rows);
  const span = (from: number, count: number): number[] =>
    [Math.floor(from / size), Math.ceil(from / size)].map((at) => Math.max(0, Math.min(count - 1, at)));
  for (const tile of tiles) {
    const [[left, right], [top, bottom]] = [span(tile.x, columns), span(tile.y, rows)];
    const cells = [top * columns + left, top * columns + right, bottom * columns + left, bottom * columns + right];
    const height = Math.max(...cells.map((cell) => heights[cell]));
    const fits = tile.alpha === 1 && tile.x === left * size && tile.y === top * size && height < DEEPEST;
    // A list keeps its own order, so a loose tile may join the one that it lies on.
    let at = planes.findIndex((plane, index) =>
      Array.isArray(plane) ? !fits && index >= height - 1 : fits && index >= height,
    );
    if (at < 0) at = planes.push(fits ? newGrid() : []) - 1;
    const plane = planes[at];
    if (Array.isArray(plane)) plane.push(tile);
    else plane[cells[0]] = tile.gid;
    for (const cell of cells) heights[cell] = at + 1;
  }
  return planes;
}
