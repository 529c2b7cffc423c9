import { pending as importedPending, type AscendingList } from './ascending-list.ts';
import { GRID, SHAPE, cellAt as importedCellAt, type GridSet } from './grid-set.ts';

/** What is searched for. As arguments, its doubles would each be boxed. */
export interface AreaQuestion {
  /** A box with rounded corners. */
  readonly asked: Readonly<Record<'x' | 'y' | 'halfWidth' | 'halfHeight' | 'radius', number>>;
  /** An owner to leave out. */
  readonly except: number;
  /** With `masked`, only shapes with one of these bits in their layer are found. */
  readonly mask: number;
  readonly masked: boolean;
  readonly found: AscendingList;
}

export interface AreaJudge {
  /** Whether to find a shape, at a place in the set's words, of which floats cannot tell if it meets the area. */
  finds(set: GridSet, at: number): boolean;
}

/** Finds the owners of the shapes that meet an area. */
export interface AreaSearch {
  search(set: GridSet): void;
}

// Bundlers turn a module's constants into variables, which V8 does not fold into hot code. A function's it does.
export const AreaSearch = ((): new (question: AreaQuestion, judge: AreaJudge) => AreaSearch => {
  const cellAt = importedCellAt;
  const pending = importedPending;
  const { STRIDE, X, Y, RADIUS, OWNER, HALF_WIDTH, HALF_HEIGHT, LAYER, FLAGS, BOUNDS_ONLY } = SHAPE;
  const { GRID_STRIDE, ORIGIN_X, ORIGIN_Y, SCALE_X, SCALE_Y, COLUMNS, ROWS, FIRST_CELL } = GRID;
  const { PAD_X, PAD_Y, MIN_X, MIN_Y, MAX_X, MAX_Y, KIND, ANY, EQUAL_CIRCLES, CROWDED, ROUNDING } = GRID;

  /** The most shapes that are scanned at once. There is always room for that many in `pending`. */
  const LONGEST_SCAN = 256;
  const FULL = pending.length - LONGEST_SCAN;

  /** The places of the shapes that the last scan could not decide. */
  const doubts = new Int32Array(LONGEST_SCAN);

  return class implements AreaSearch {
    readonly #question: AreaQuestion;
    readonly #judge: AreaJudge;
    /** More than rounding can have moved the edge of any shape of the grid that is near the area. */
    #slack = 0.5;

    constructor(question: AreaQuestion, judge: AreaJudge) {
      this.#question = question;
      this.#judge = judge;
    }

    search(set: GridSet): void {
      for (let root = 0, roots = set.counts[1]; root < roots; root++) this.#searchGrid(set, root * GRID_STRIDE);
    }

    #searchGrid(set: GridSet, grid: number): void {
      const { grids, starts } = set;
      const { asked, masked, found } = this.#question;
      const { x, y, halfWidth, halfHeight, radius } = asked;
      const nearX = halfWidth + radius + grids[grid | PAD_X];
      const nearY = halfHeight + radius + grids[grid | PAD_Y];
      const slack = (Math.abs(x) + Math.abs(y) + nearX + nearY) * ROUNDING + 1e-40;
      const left = x - nearX - slack;
      const right = x + nearX + slack;
      const top = y - nearY - slack;
      const bottom = y + nearY + slack;
      if (right < grids[grid | MIN_X] || left > grids[grid | MAX_X]) return;
      if (bottom < grids[grid | MIN_Y] || top > grids[grid | MAX_Y]) return;
      const originX = grids[grid | ORIGIN_X];
      const originY = grids[grid | ORIGIN_Y];
      const scaleX = grids[grid | SCALE_X];
      const scaleY = grids[grid | SCALE_Y];
      const columns = grids[grid | COLUMNS] | 0;
      const rows = grids[grid | ROWS] | 0;
      const firstColumn = cellAt((left - originX) * scaleX, columns - 1);
      const across = (cellAt((right - originX) * scaleX, columns - 1) - firstColumn + 1) | 0;
      const first = ((grids[grid | FIRST_CELL] | 0) + firstColumn) | 0;
      const last = (first + Math.imul(cellAt((bottom - originY) * scaleY, rows - 1), columns)) | 0;
      const kind = halfWidth + halfHeight === 0 && !masked ? grids[grid | KIND] | 0 : ANY;
      let cell = (first + Math.imul(cellAt((top - originY) * scaleY, rows - 1), columns)) | 0;
      for (; cell <= last; cell = (cell + columns) | 0) {
        const from = starts[cell];
        const to = starts[(cell + across) | 0];
        this.#slack = slack;
        if (to - from > CROWDED || found.count > FULL) {
          this.#searchCrowded(set, cell, across, kind);
        } else {
          const doubted = this.#scanAs(kind, set, from, to);
          if (doubted > 0) this.#settle(set, doubted);
        }
      }
    }

    /** Searches a run of cells of which some may have grids of their own. */
    #searchCrowded(set: GridSet, first: number, across: number, kind: number): void {
      const { starts, children } = set;
      const slack = this.#slack;
      let from = starts[first];
      for (let cell = first; cell < first + across; cell++) {
        if (starts[cell + 1] - starts[cell] <= CROWDED || children[cell] === 0) continue;
        this.#scanInParts(set, from, starts[cell], kind);
        this.#searchGrid(set, children[cell]);
        this.#slack = slack;
        from = starts[cell + 1];
      }
      this.#scanInParts(set, from, starts[first + across], kind);
    }

    #scanInParts(set: GridSet, start: number, end: number, kind: number): void {
      const { found } = this.#question;
      for (let from = start; from < end; from += LONGEST_SCAN) {
        const to = Math.min(from + LONGEST_SCAN, end);
        if (found.count > FULL) found.spill();
        this.#settle(set, this.#scanAs(kind, set, from, to));
      }
    }

    #settle(set: GridSet, doubted: number): void {
      for (let n = 0; n < doubted; n++) {
        if (this.#judge.finds(set, doubts[n])) this.#question.found.add(set.words[doubts[n] | OWNER]);
      }
    }

    #scanAs(kind: number, set: GridSet, from: number, to: number): number {
      if (from === to) return 0;
      if (kind === EQUAL_CIRCLES) return this.#scanEqualCircles(set, from, to);
      return kind === ANY ? this.#scan(set, from, to) : this.#scanCircles(set, from, to);
    }

    // Whether a shape is met is close to the toss of a coin, so no scan branches on it. Nor does one call anything,
    // which would have V8 check every array again for each shape. Each gives how many shapes it has put in `doubts`.
    #scanEqualCircles({ floats, words }: GridSet, from: number, to: number): number {
      const { asked, except, found } = this.#question;
      const { x, y } = asked;
      const reach = asked.radius + floats[(from << 3) | RADIUS];
      const square = reach * reach;
      const margin = this.#slack * (reach + reach + this.#slack);
      let count = found.count | 0;
      let doubted = 0;
      for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
        const awayX = floats[at | X] - x;
        const awayY = floats[at | Y] - y;
        const excess = awayX * awayX + awayY * awayY - square;
        if (Math.abs(excess) <= margin) doubts[doubted++] = at;
        const owner = words[at | OWNER];
        pending[count] = owner;
        count = (count + (+(excess + margin < 0) & +(owner !== except))) | 0;
      }
      found.count = count;
      return doubted;
    }

    #scanCircles({ floats, words }: GridSet, from: number, to: number): number {
      const { asked, except, found } = this.#question;
      const { x, y, radius } = asked;
      const slack = this.#slack;
      let count = found.count | 0;
      let doubted = 0;
      for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
        const awayX = floats[at | X] - x;
        const awayY = floats[at | Y] - y;
        const reach = floats[at | RADIUS] + radius;
        const excess = awayX * awayX + awayY * awayY - reach * reach;
        if (Math.abs(excess) <= slack * (reach + reach + slack)) {
          doubts[doubted++] = at;
          continue;
        }
        const owner = words[at | OWNER];
        pending[count] = owner;
        count = (count + (+(excess < 0) & +(owner !== except))) | 0;
      }
      found.count = count;
      return doubted;
    }

    #scan({ floats, words }: GridSet, from: number, to: number): number {
      const { asked, except, mask, masked, found } = this.#question;
      const { x, y, halfWidth, halfHeight, radius } = asked;
      const unmasked = masked ? 0 : 1;
      const slack = this.#slack;
      let count = found.count | 0;
      let doubted = 0;
      for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
        const gapX = Math.abs(floats[at | X] - x) - halfWidth - floats[at | HALF_WIDTH];
        const gapY = Math.abs(floats[at | Y] - y) - halfHeight - floats[at | HALF_HEIGHT];
        const twiceX = gapX + Math.abs(gapX);
        const twiceY = gapY + Math.abs(gapY);
        const square = 0.25 * (twiceX * twiceX + twiceY * twiceY);
        const reach = radius + floats[at | RADIUS];
        const least = reach - slack;
        const most = reach + slack;
        const inside = +(square < least * Math.abs(least)) | (+(gapX < -slack) & +(gapY < -slack));
        const met = inside & ~(words[at | FLAGS] & BOUNDS_ONLY);
        if ((met ^ +(square <= most * most)) !== 0) doubts[doubted++] = at;
        const owner = words[at | OWNER];
        pending[count] = owner;
        count = (count + (met & +(owner !== except) & +(((words[at | LAYER] & mask) | unmasked) !== 0))) | 0;
      }
      found.count = count;
      return doubted;
    }
  };
})();
