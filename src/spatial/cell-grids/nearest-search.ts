import { GRID, SHAPE, cellAt as importedCellAt, type GridSet } from './grid-set.ts';

const cellAt = importedCellAt;
const { STRIDE, X, Y, RADIUS, HALF_WIDTH, HALF_HEIGHT } = SHAPE;
const { GRID_STRIDE, ORIGIN_X, ORIGIN_Y, SCALE_X, SCALE_Y, CELL_WIDTH, CELL_HEIGHT, COLUMNS, ROWS, FIRST_CELL } = GRID;
const { PAD_X, PAD_Y, MIN_X, MIN_Y, MAX_X, MAX_Y, CROWDED, ROUNDING } = GRID;

/** A run of shapes that is quicker to read than to walk cell by cell. */
const SHORT_RUN = 16;

export interface NearestVisitor {
  /** Is shown a shape at a place in the set's words. It may lower the search's `limit`. */
  visitNear(set: GridSet, at: number): void;
}

/** Shows a visitor every shape within `limit` of a point, and a few more, going outwards. */
export class NearestSearch {
  x = 0.5;
  y = 0.5;
  limit = 0.5;
  readonly #visitor: NearestVisitor;

  constructor(visitor: NearestVisitor) {
    this.#visitor = visitor;
  }

  search(set: GridSet): void {
    for (let root = 0, roots = set.counts[1]; root < roots; root++) this.#searchGrid(set, root * GRID_STRIDE);
  }

  #searchGrid(set: GridSet, grid: number): void {
    const { grids, starts, floats } = set;
    const { x, y } = this;
    const slack = (Math.abs(x) + Math.abs(y) + grids[grid + PAD_X] + grids[grid + PAD_Y]) * ROUNDING + 1e-40;
    const padX = grids[grid + PAD_X] + slack;
    const padY = grids[grid + PAD_Y] + slack;
    const awayX = Math.max(0, grids[grid + MIN_X] - x - padX, x - grids[grid + MAX_X] - padX);
    const awayY = Math.max(0, grids[grid + MIN_Y] - y - padY, y - grids[grid + MAX_Y] - padY);
    const originX = grids[grid + ORIGIN_X];
    const originY = grids[grid + ORIGIN_Y];
    const scaleX = grids[grid + SCALE_X];
    const cellWidth = grids[grid + CELL_WIDTH];
    const cellHeight = grids[grid + CELL_HEIGHT];
    const columns = grids[grid + COLUMNS] | 0;
    const rows = grids[grid + ROWS] | 0;
    const home = cellAt((x - originX) * scaleX, columns - 1);
    let row = cellAt((y - originY) * grids[grid + SCALE_Y], rows - 1);
    let above = row - 1;
    let below = row + 1;
    for (let gapY = awayY; ;) {
      const room = this.#squaredLimit() - gapY * gapY;
      if (room < awayX * awayX) return;
      const first = ((grids[grid + FIRST_CELL] | 0) + Math.imul(row, columns)) | 0;
      const reach = Math.sqrt(room) + padX;
      const from = starts[first + cellAt((x - reach - originX) * scaleX, columns - 1)];
      const to = starts[first + cellAt((x + reach - originX) * scaleX, columns - 1) + 1];
      if (to - from <= SHORT_RUN) {
        this.#scan(set, grid, from, to);
      } else {
        // The next shape tells which cell is the next with any.
        for (let shape = starts[first + home]; shape < to;) {
          const column = cellAt((floats[shape * STRIDE + X] - originX) * scaleX, columns - 1);
          const gapX = column > home ? originX + column * cellWidth - x - padX : 0;
          if (gapX > 0 && gapX * gapX + gapY * gapY > this.#squaredLimit()) break;
          this.#searchCell(set, grid, first + column);
          shape = starts[first + column + 1];
        }
        for (let shape = starts[first + home] - 1; shape >= from;) {
          const column = cellAt((floats[shape * STRIDE + X] - originX) * scaleX, columns - 1);
          const gapX = x - padX - (originX + (column + 1) * cellWidth);
          if (gapX > 0 && gapX * gapX + gapY * gapY > this.#squaredLimit()) break;
          this.#searchCell(set, grid, first + column);
          shape = starts[first + column] - 1;
        }
      }
      if (above < 0 && below === rows) return;
      const gapAbove = y - padY - (originY + (above + 1) * cellHeight);
      const gapBelow = originY + below * cellHeight - y - padY;
      const upwards = below === rows || (above >= 0 && gapAbove < gapBelow);
      row = upwards ? above-- : below++;
      gapY = Math.max(awayY, upwards ? gapAbove : gapBelow);
    }
  }

  #squaredLimit(): number {
    return this.limit * this.limit * (1 + 2 * ROUNDING);
  }

  #searchCell(set: GridSet, grid: number, cell: number): void {
    const from = set.starts[cell];
    const to = set.starts[cell + 1];
    if (to - from > CROWDED && set.children[cell] !== 0) this.#searchGrid(set, set.children[cell]);
    else this.#scan(set, grid, from, to);
  }

  #scan(set: GridSet, grid: number, from: number, to: number): void {
    const { grids, floats } = set;
    const { x, y } = this;
    const slack = (Math.abs(x) + Math.abs(y) + grids[grid + PAD_X] + grids[grid + PAD_Y]) * ROUNDING + 1e-40;
    for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
      const gapX = Math.abs(floats[at | X] - x) - floats[at | HALF_WIDTH];
      const gapY = Math.abs(floats[at | Y] - y) - floats[at | HALF_HEIGHT];
      const twiceX = gapX + Math.abs(gapX);
      const twiceY = gapY + Math.abs(gapY);
      const most = this.limit * (1 + ROUNDING) + floats[at | RADIUS] + slack;
      if (twiceX * twiceX + twiceY * twiceY <= 4 * most * most) this.#visitor.visitNear(set, at);
    }
  }
}
