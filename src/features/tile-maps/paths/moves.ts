import { isShifted, isStaggered } from '../../../formats/maps/grid.ts';
import type { MapGrid } from '../../../formats/maps/map-types.ts';

/** √2 to 16 binary places, so that sums of whole costs are exact in any order, and equal ways tie. */
const DIAGONAL = 92_682 / 65_536;

/** The moves between a map's cells. */
export interface Moves {
  /** For each of the places of `neighbourSteps`, the length of the move there, or 0 if there is none. */
  readonly lengths: Float64Array;
  /** Whether a move to a corner needs the two sides beside it to be open. */
  readonly squeezes: boolean;
  /** The length of the shortest way between two cells if nothing were in it. */
  distance(column: number, row: number, toColumn: number, toRow: number): number;
}

export function movesOf(grid: MapGrid, diagonal: boolean): Moves {
  const byColumns = grid.staggerAxis === 'x';
  const hexagonal = grid.orientation === 'hexagonal';
  const lengths = Float64Array.from({ length: 8 }, (_, place) => {
    if (place % 2 === 0) return 1;
    return hexagonal ? +(place % 4 === (byColumns ? 3 : 1)) : diagonal ? DIAGONAL : 0;
  });
  const overSquares = (a: number, b: number): number =>
    diagonal ? Math.max(a, b) + (DIAGONAL - 1) * Math.min(a, b) : a + b;
  if (!isStaggered(grid)) {
    return { lengths, squeezes: true, distance: (x, y, toX, toY) => overSquares(Math.abs(toX - x), Math.abs(toY - y)) };
  }
  const distance: Moves['distance'] = (x, y, toX, toY) => {
    const [line, toLine] = byColumns ? [x, toX] : [y, toY];
    const across = Math.abs(toLine - line);
    // In half cells.
    const along = Math.abs(2 * (byColumns ? toY - y : toX - x) + +isShifted(grid, toLine) - +isShifted(grid, line));
    return hexagonal
      ? across + Math.max(0, (along - across) / 2)
      : overSquares((along + across) / 2, Math.abs(along - across) / 2);
  };
  return { lengths, squeezes: !hexagonal, distance };
}
