import { GRID, SHAPE, ShapeList, cellAt as importedCellAt, type GridSet, type Shapes } from './grid-set.ts';

const cellAt = importedCellAt;
const { STRIDE, X, Y, RADIUS, HALF_WIDTH, HALF_HEIGHT } = SHAPE;
const { GRID_STRIDE, ORIGIN_X, ORIGIN_Y, SCALE_X, SCALE_Y, CELL_WIDTH, CELL_HEIGHT, COLUMNS, ROWS, FIRST_CELL } = GRID;
const { PAD_X, PAD_Y, MIN_X, MIN_Y, MAX_X, MAX_Y, KIND, ANY, CIRCLES, EQUAL_CIRCLES, CROWDED } = GRID;

/** Along each axis, a class of sizes is four times the one before. */
const SIZES = 6;
/** The class for all whose own has too few to be worth a grid. */
const REST = SIZES * SIZES;
const FEW = 8;
const SAMPLES = 32;
/** How often, on average, a shape may be sorted again. */
const MAX_RESORTS = 4;

/** Spread by the golden ratio, so that shapes that were laid out in rows are not all picked from one column. */
const sampled = (sample: number, count: number): number => Math.floor(((sample * 0.618033988749895) % 1) * count);

function sizeClass(reach: number, usual: number): number {
  let size = 0;
  for (let most = usual; reach > most && size < SIZES - 1; most *= 4) size++;
  return size;
}

/** Sorts shapes into a `GridSet`. It holds only working memory. */
export class GridBuilder {
  /** The shapes of the grid being filled, if they are not the caller's. */
  readonly #unsorted = new ShapeList();
  #keys = new Int32Array(0);
  readonly #sample = new Float64Array(SAMPLES);
  #gridsEnd = 0;
  #cellsEnd = 0;
  /** How many more shapes may be sorted again into finer grids. */
  #effortLeft = 0;

  /** The shapes are finite, and no more than the set has room for. */
  build(shapes: ShapeList, set: GridSet): void {
    const { count } = shapes;
    const { grids } = set;
    set.counts.fill(0);
    if (count === 0) return;
    if (this.#keys.length < count) this.#keys = new Int32Array(Math.ceil(1.25 * count));
    this.#unsorted.reserve(count);
    measure(shapes, 0, count, grids, 0);
    const usual = this.#usualReach(shapes);
    const alike = grids[PAD_X] <= usual && grids[PAD_Y] <= usual;
    const ends = alike ? [0, count] : this.#sortBySize(shapes, usual);
    const roots = ends.length - 1;
    this.#gridsEnd = roots * GRID_STRIDE;
    this.#cellsEnd = 0;
    this.#effortLeft = MAX_RESORTS * count;
    // Every root is filled before any child, since only children can do without cells.
    const crowded: number[] = [];
    for (let root = 0; root < roots; root++) {
      const grid = root * GRID_STRIDE;
      if (!alike) measure(this.#unsorted, ends[root], ends[root + 1], grids, grid);
      this.#chooseCells(alike ? shapes : this.#unsorted, grids, grid, ends[root], ends[root + 1]);
      this.#fill(alike ? shapes : this.#unsorted, set, grid, ends[root], ends[root + 1], crowded);
    }
    // The list grows as it is read, so shallow cells are served first, until the memory is used up.
    for (const cell of crowded) this.#refine(set, cell, crowded);
    set.counts[0] = count;
    set.counts[1] = roots;
  }

  /** Copies the shapes to `#unsorted` class by class, and gives the edges between the classes that have any. */
  #sortBySize({ floats, pairs, count }: ShapeList, usual: number): number[] {
    const keys = this.#keys;
    const ends = new Int32Array(REST + 1);
    for (let shape = 0; shape < count; shape++) {
      const at = shape * STRIDE;
      const radius = floats[at | RADIUS];
      const sizeX = sizeClass(floats[at | HALF_WIDTH] + radius, usual);
      ends[(keys[shape] = sizeX * SIZES + sizeClass(floats[at | HALF_HEIGHT] + radius, usual))]++;
    }
    const merged = ends.map((members, key) => (members < FEW ? REST : key));
    for (let key = 0, start = 0; key <= REST; key++) {
      const members = merged[key] === key ? ends[key] : 0;
      ends[key] = start;
      start += members;
    }
    const target = this.#unsorted.pairs;
    for (let shape = 0; shape < count; shape++) copy(pairs, shape, target, ends[merged[keys[shape]]]++);
    return [...new Set([0, ...ends])];
  }

  /** Twice the reach that three in four shapes stay within. If those are points, at most a pixel. */
  #usualReach({ floats, count }: ShapeList): number {
    const sample = this.#sample;
    for (let n = 0; n < SAMPLES; n++) {
      const at = sampled(n, count) * STRIDE;
      sample[n] = Math.max(floats[at + HALF_WIDTH], floats[at + HALF_HEIGHT]) + floats[at + RADIUS];
    }
    return 2 * sample.sort()[0.75 * SAMPLES] || Math.min(sample.find((reach) => reach > 0) ?? 1, 1);
  }

  /** Copies the shapes from `from` up to `to` to that part of the set, sorted by a grid's cells. Lists those that are crowded. */
  #fill({ floats, pairs }: Shapes, set: GridSet, grid: number, from: number, to: number, crowded: number[]): void {
    const { grids, starts } = set;
    const keys = this.#keys;
    const first = (grids[grid + FIRST_CELL] = this.#cellsEnd);
    const end = (first + grids[grid + COLUMNS] * grids[grid + ROWS]) | 0;
    this.#cellsEnd = end + 1;
    starts.fill(0, first, end + 1);
    countByCell(floats, set, grid, from, to, keys);
    for (let cell = first, sum = from | 0; cell <= end; cell++) {
      const count = starts[cell];
      if (count > CROWDED) crowded.push(cell);
      starts[cell] = sum = (sum + count) | 0;
    }
    scatter(pairs, set, from, to, keys);
  }

  /** At most a cell for each shape. They are four times as high as wide, since a search pays for rows and not for columns. */
  #chooseCells(shapes: Shapes, grids: Float64Array, grid: number, from: number, to: number): void {
    const count = to - from;
    let [left, right] = this.#span(shapes, from, to, X, grids[grid + MIN_X], grids[grid + MAX_X]);
    let [top, bottom] = this.#span(shapes, from, to, Y, grids[grid + MIN_Y], grids[grid + MAX_Y]);
    if (left === right && top === bottom) [left, top, right, bottom] = grids.subarray(grid + MIN_X, grid + MAX_Y + 1);
    const [width, height] = [right - left, bottom - top];
    const within = (wanted: number, most: number): number => Math.floor(Math.min(wanted, most)) || 1;
    const cells = count < FEW ? 1 : count;
    // Cells much smaller than the shapes part nothing, so what one axis cannot use goes to the other.
    const mostRows = height / grids[grid + PAD_Y];
    const evenRows = within(Math.min(Math.sqrt((cells * height) / width) / 2, cells), mostRows);
    const columns = within(cells / evenRows, (2 * width) / grids[grid + PAD_X]);
    const rows = within(cells / columns, mostRows);
    grids[grid + ORIGIN_X] = left;
    grids[grid + ORIGIN_Y] = top;
    grids[grid + SCALE_X] = width > 0 ? columns / width : 0;
    grids[grid + SCALE_Y] = height > 0 ? rows / height : 0;
    grids[grid + CELL_WIDTH] = width / columns;
    grids[grid + CELL_HEIGHT] = height / rows;
    grids[grid + COLUMNS] = columns;
    grids[grid + ROWS] = rows;
    // A search works out the edges of cells, which are rounded as doubles.
    grids[grid + PAD_X] += (Math.abs(left) + width) / 1e14;
    grids[grid + PAD_Y] += (Math.abs(top) + height) / 1e14;
  }

  /** Where most of the centres lie along an axis, so that a few far off do not stretch every cell. */
  #span({ floats }: Shapes, from: number, to: number, axis: number, min: number, max: number): [number, number] {
    if (to - from < 4 * SAMPLES) return [min, max];
    const sample = this.#sample;
    for (let n = 0; n < SAMPLES; n++) sample[n] = floats[(from + sampled(n, to - from)) * STRIDE + axis];
    sample.sort();
    const [low, high] = [sample[2], sample[SAMPLES - 3]];
    return [Math.max(min, low - (high - low) / 2), Math.min(max, high + (high - low) / 2)];
  }

  /** Gives a crowded cell a grid of its own, if that would part its shapes and there is room. */
  #refine(set: GridSet, cell: number, crowded: number[]): void {
    const { grids, starts, children } = set;
    const [from, to] = [starts[cell], starts[cell + 1]];
    const child = this.#gridsEnd;
    children[cell] = 0;
    if (child === grids.length || this.#cellsEnd + to - from >= starts.length || this.#effortLeft < 0) return;
    measure(set, from, to, grids, child);
    this.#chooseCells(set, grids, child, from, to);
    if (grids[child + COLUMNS] * grids[child + ROWS] === 1) return;
    children[cell] = child;
    this.#gridsEnd += GRID_STRIDE;
    this.#effortLeft -= to - from;
    this.#unsorted.words.set(set.words.subarray(from * STRIDE, to * STRIDE), from * STRIDE);
    this.#fill(this.#unsorted, set, child, from, to, crowded);
  }
}

/** Notes in a grid where the centres of its shapes lie, and how far the shapes reach. */
function measure({ floats }: Shapes, from: number, to: number, grids: Float64Array, grid: number): void {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let padX = 0;
  let padY = 0;
  let sides = 0;
  let least = Infinity;
  for (let at = from << 3, end = to << 3; at < end; at = (at + STRIDE) | 0) {
    const x = floats[at | X];
    const y = floats[at | Y];
    const radius = floats[at | RADIUS];
    const halfWidth = floats[at | HALF_WIDTH];
    const halfHeight = floats[at | HALF_HEIGHT];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (halfWidth + radius > padX) padX = halfWidth + radius;
    if (halfHeight + radius > padY) padY = halfHeight + radius;
    if (radius < least) least = radius;
    sides += halfWidth + halfHeight;
  }
  grids[grid + MIN_X] = minX;
  grids[grid + MIN_Y] = minY;
  grids[grid + MAX_X] = maxX;
  grids[grid + MAX_Y] = maxY;
  grids[grid + PAD_X] = padX;
  grids[grid + PAD_Y] = padY;
  grids[grid + KIND] = sides > 0 ? ANY : least < padX ? CIRCLES : EQUAL_CIRCLES;
}

/** Notes each shape's cell in `keys`, and counts each cell's shapes in `starts`. */
function countByCell(
  floats: Float32Array,
  set: GridSet,
  grid: number,
  from: number,
  to: number,
  keys: Int32Array,
): void {
  const { grids, starts } = set;
  const originX = grids[grid + ORIGIN_X];
  const originY = grids[grid + ORIGIN_Y];
  const scaleX = grids[grid + SCALE_X];
  const scaleY = grids[grid + SCALE_Y];
  const columns = grids[grid + COLUMNS] | 0;
  const lastColumn = (columns - 1) | 0;
  const lastRow = (grids[grid + ROWS] - 1) | 0;
  const first = grids[grid + FIRST_CELL] | 0;
  for (let shape = from | 0; shape < to; shape++) {
    const row = cellAt((floats[(shape << 3) | Y] - originY) * scaleY, lastRow);
    const column = cellAt((floats[(shape << 3) | X] - originX) * scaleX, lastColumn);
    starts[(keys[shape] = (first + Math.imul(row, columns) + column) | 0)]++;
  }
}

/** `starts` holds the end of each cell before, and its start after. */
function scatter(source: Float64Array, { starts, pairs }: GridSet, from: number, to: number, keys: Int32Array): void {
  for (let shape = (to - 1) | 0; shape >= from; shape--) copy(source, shape, pairs, --starts[keys[shape]]);
}

function copy(source: Float64Array, shape: number, target: Float64Array, place: number): void {
  const from = shape << 2;
  const to = place << 2;
  target[to] = source[from];
  target[to | 1] = source[from | 1];
  target[to | 2] = source[from | 2];
  target[to | 3] = source[from | 3];
}
