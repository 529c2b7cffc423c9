import { isShifted, isStaggered } from './grid.ts';
import type { MapGrid } from './map-types.ts';

const SQUARE = Int8Array.of(0, -1, 1, -1, 1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1);
// For a row or a column that is not shifted, and then for one that is. A diamond's top side is its upper right one.
const STAGGERED_ROWS = [
  Int8Array.of(0, -1, 1, 0, 0, 1, 0, 2, -1, 1, -1, 0, -1, -1, 0, -2),
  Int8Array.of(1, -1, 1, 0, 1, 1, 0, 2, 0, 1, -1, 0, 0, -1, 0, -2),
];
const STAGGERED_COLUMNS = [
  Int8Array.of(1, -1, 2, 0, 1, 0, 0, 1, -1, 0, -2, 0, -1, -1, 0, -1),
  Int8Array.of(1, 0, 2, 0, 1, 1, 0, 1, -1, 1, -2, 0, -1, 0, 0, -1),
];

/**
 * The steps in columns and rows to a cell's eight neighbours, clockwise from the one over its top side: sides at even
 * places and corners at odd ones, as in a terrain set. Two of a hexagon's corners are sides, and two lead no neighbour.
 */
export function neighbourSteps(grid: MapGrid, column: number, row: number): Int8Array {
  if (!isStaggered(grid)) return SQUARE;
  return grid.staggerAxis === 'x' ? STAGGERED_COLUMNS[+isShifted(grid, column)] : STAGGERED_ROWS[+isShifted(grid, row)];
}
