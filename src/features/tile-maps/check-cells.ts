import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/types.ts';
import type { CellArea, GridCell } from './cells/tiles-types.ts';

export function checkCell(call: string, column: number, row: number): void {
  if (Number.isInteger(column) && Number.isInteger(row)) return;
  throw new GameError(
    `${call} was given the column ${shown(column)} and the row ${shown(row)}, but a cell has whole numbers.\n` +
      'Turn a point of the world into a { column, row } with worldToCell(point).',
  );
}

/** For a call that takes a cell as one object. */
export function checkGridCell(call: string, cell: GridCell): void {
  if (cell?.column !== undefined && cell.row !== undefined) return checkCell(call, cell.column, cell.row);
  const given = typeof cell === 'object' && cell !== null && 'x' in cell ? 'a point { x, y }' : shown(cell);
  throw new GameError(
    `${call} needs a cell { column, row }, but got ${given}.\nTurn a point of the world into one with worldToCell(point).`,
  );
}

export function checkPoint(call: string, point: Vec2): void {
  if (Number.isFinite(point?.x) && Number.isFinite(point.y)) return;
  throw new GameError(`${call} was given NaN, infinity or something that is no point.\nPass it as { x, y }.`);
}

/** The part of an area that lies within another. */
export function checkArea(call: string, area: CellArea, within: CellArea): CellArea {
  if (![area?.column, area?.row, area?.columns, area?.rows].every(Number.isInteger)) {
    throw new GameError(
      `${call} needs an area of cells after the layer, but got ${shown(area)}.\n` +
        "Pass whole numbers as { column, row, columns, rows }, or the map's own `area`.",
    );
  }
  const [column, row] = [Math.max(area.column, within.column), Math.max(area.row, within.row)];
  const columns = Math.min(area.column + area.columns, within.column + within.columns) - column;
  const rows = Math.min(area.row + area.rows, within.row + within.rows) - row;
  return { column, row, columns: Math.max(0, columns), rows: Math.max(0, rows) };
}
