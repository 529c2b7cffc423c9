import { checkGridCell } from '../check-cells.ts';
import type { GridCell, Tiles } from '../cells/tiles-types.ts';
import { CellSearch, checkPathCall, type PathOptions } from './cell-search.ts';

/** Working memory. It is taken out while in use, since a game's `cost` may look for a path too. */
let spare: CellSearch | undefined;

/** The cheapest way between two cells, with both of them, or `null` if there is none. It may start in a wall, but not end in one. */
export function findPath(tiles: Tiles, from: GridCell, to: GridCell, options: PathOptions = {}): GridCell[] | null {
  const map = checkPathCall('findPath()', tiles, options);
  for (const cell of [from, to]) checkGridCell('findPath()', cell);
  if (!map.holds(to.column, to.row)) return null;
  const search = spare ?? new CellSearch();
  const { nodes } = search;
  spare = undefined;
  search.begin(map, [from], options, to);
  const goal = nodes.at(to.column, to.row);
  const found = nodes.costOf(goal) < Infinity && search.settle(goal);
  const path: GridCell[] = [];
  for (let node = goal; found && node >= 0; node = nodes.parents[node])
    path.push({ column: nodes.columnOf(node), row: nodes.rowOf(node) });
  spare = search;
  return found ? path.reverse() : null;
}
