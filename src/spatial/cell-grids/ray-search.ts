import { GRID, SHAPE, cellAt as importedCellAt, type GridSet } from './grid-set.ts';

const cellAt = importedCellAt;
const { STRIDE, X, Y, RADIUS, HALF_WIDTH, HALF_HEIGHT } = SHAPE;
const { GRID_STRIDE, ORIGIN_X, ORIGIN_Y, SCALE_X, SCALE_Y, CELL_WIDTH, CELL_HEIGHT, COLUMNS, ROWS, FIRST_CELL } = GRID;
const { PAD_X, PAD_Y, MIN_X, MIN_Y, MAX_X, MAX_Y, CROWDED, ROUNDING } = GRID;

/** A run of shapes that is quicker to read than to walk cell by cell. */
const SHORT_RUN = 16;

export interface RayVisitor {
  /** Is shown a shape at a place in the set's words. It may lower the search's `limit`. */
  visitOnRay(set: GridSet, at: number): void;
}

/** Shows a visitor every shape that a moving point meets by the share `limit` of its move, and a few more, roughly in order. */
export class RaySearch {
  x = 0.5;
  y = 0.5;
  moveX = 0.5;
  moveY = 0.5;
  limit = 0.5;
  #slack = 0.5;
  readonly #visitor: RayVisitor;

  constructor(visitor: RayVisitor) {
    this.#visitor = visitor;
  }

  search(set: GridSet): void {
    for (let root = 0, roots = set.counts[1]; root < roots; root++) this.#searchGrid(set, root * GRID_STRIDE);
  }

  #searchGrid(set: GridSet, grid: number): void {
    const { grids, starts, floats } = set;
    const { x, y, moveX, moveY } = this;
    const minX = grids[grid + MIN_X];
    const minY = grids[grid + MIN_Y];
    const maxX = grids[grid + MAX_X];
    const maxY = grids[grid + MAX_Y];
    // A shape that is met is no further from the origin than the ray gets, nor than the grid does.
    const span = Math.abs(x) + Math.abs(y) + Math.abs(moveX) + Math.abs(moveY);
    const furthest = Math.min(span, Math.max(-minX, maxX) + Math.max(-minY, maxY));
    const slack = (furthest + grids[grid + PAD_X] + grids[grid + PAD_Y]) * ROUNDING + span / 1e9 + 1e-40;
    const padX = grids[grid + PAD_X] + slack;
    const padY = grids[grid + PAD_Y] + slack;
    const leftwards = moveX < 0;
    const upwards = moveY < 0;
    // Finite even for a ray along an axis, so that no time is NaN.
    const perX = 1 / (leftwards ? Math.min(moveX, -1e-300) : Math.max(moveX, 1e-300));
    const perY = 1 / (upwards ? Math.min(moveY, -1e-300) : Math.max(moveY, 1e-300));
    const enterX = ((leftwards ? maxX + padX : minX - padX) - x) * perX;
    const leaveX = ((leftwards ? minX - padX : maxX + padX) - x) * perX;
    const enter = Math.max(0, enterX, ((upwards ? maxY + padY : minY - padY) - y) * perY);
    const leave = Math.min(this.limit, leaveX, ((upwards ? minY - padY : maxY + padY) - y) * perY);
    if (enter > leave) return;
    const originX = grids[grid + ORIGIN_X];
    const originY = grids[grid + ORIGIN_Y];
    const scaleX = grids[grid + SCALE_X];
    const cellWidth = grids[grid + CELL_WIDTH];
    const cellHeight = grids[grid + CELL_HEIGHT];
    const columns = grids[grid + COLUMNS] | 0;
    const rows = grids[grid + ROWS] | 0;
    const step = upwards ? -1 : 1;
    let row = cellAt((y + moveY * enter - step * padY - originY) * grids[grid + SCALE_Y], rows - 1);
    for (; row >= 0 && row < rows; row += step) {
      const top = (row === 0 ? minY : originY + row * cellHeight) - padY;
      const bottom = (row === rows - 1 ? maxY : originY + (row + 1) * cellHeight) + padY;
      const begin = Math.max(enter, ((upwards ? bottom : top) - y) * perY);
      if (begin > leave || begin > this.limit) return;
      const end = Math.max(begin, Math.min(leave, this.limit, ((upwards ? top : bottom) - y) * perY));
      const first = ((grids[grid + FIRST_CELL] | 0) + Math.imul(row, columns)) | 0;
      const left = x + moveX * (leftwards ? end : begin) - padX;
      const right = x + moveX * (leftwards ? begin : end) + padX;
      let from = starts[first + cellAt((left - originX) * scaleX, columns - 1)];
      let to = starts[first + cellAt((right - originX) * scaleX, columns - 1) + 1];
      // The next shape tells which cell is the next with any.
      while (to - from > SHORT_RUN) {
        const column = cellAt((floats[(leftwards ? to - 1 : from) * STRIDE + X] - originX) * scaleX, columns - 1);
        const outermost = column === (leftwards ? columns - 1 : 0);
        const edge = leftwards ? originX + (column + 1) * cellWidth + padX : originX + column * cellWidth - padX;
        if (!outermost && (edge - x) * perX > this.limit) {
          from = to;
          break;
        }
        const cell = first + column;
        this.#slack = slack;
        if (starts[cell + 1] - starts[cell] > CROWDED && set.children[cell] !== 0) {
          this.#searchGrid(set, set.children[cell]);
        } else {
          this.#scan(set, starts[cell], starts[cell + 1]);
        }
        if (leftwards) to = starts[cell];
        else from = starts[cell + 1];
      }
      this.#slack = slack;
      this.#scan(set, from, to);
    }
  }

  /** Passes over the shapes whose bounds miss what is left of the ray. */
  #scan(set: GridSet, from: number, to: number): void {
    const { floats } = set;
    const { x, y, moveX, moveY } = this;
    for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
      const awayX = floats[at | X] - x;
      const awayY = floats[at | Y] - y;
      const margin = floats[at | RADIUS] + this.#slack;
      const reachX = floats[at | HALF_WIDTH] + margin;
      const reachY = floats[at | HALF_HEIGHT] + margin;
      if (Math.abs(awayX * moveY - awayY * moveX) > reachX * Math.abs(moveY) + reachY * Math.abs(moveX)) continue;
      const halfX = (moveX * this.limit) / 2;
      const halfY = (moveY * this.limit) / 2;
      if (Math.abs(awayX - halfX) > reachX + Math.abs(halfX)) continue;
      if (Math.abs(awayY - halfY) <= reachY + Math.abs(halfY)) this.#visitor.visitOnRay(set, at);
    }
  }
}
