// Shapes are sorted by the cell that holds their centre, so a run of cells in one row of a grid is one run of shapes.
// Each class of sizes has a grid of its own, and a crowded cell has a finer grid over the same run.

/**
 * A shape is a box with rounded corners, in eight words.
 */
export const SHAPE = {
  STRIDE: 8,
  X: 0,
  Y: 1,
  RADIUS: 2,
  OWNER: 3,
  HALF_WIDTH: 4,
  HALF_HEIGHT: 5,
  LAYER: 6,
  /** Its lowest bit is `BOUNDS_ONLY`. The rest are the caller's. */
  FLAGS: 7,
  /** The true shape lies somewhere inside this one. */
  BOUNDS_ONLY: 1,
} as const;

/** A grid is sixteen doubles. Its outermost cells reach as far as its shapes do. */
export const GRID = {
  GRID_STRIDE: 16,
  ORIGIN_X: 0,
  ORIGIN_Y: 1,
  /** Cells to the pixel. */
  SCALE_X: 2,
  SCALE_Y: 3,
  CELL_WIDTH: 4,
  CELL_HEIGHT: 5,
  COLUMNS: 6,
  ROWS: 7,
  FIRST_CELL: 8,
  /** The furthest that a shape reaches from its centre. */
  PAD_X: 9,
  PAD_Y: 10,
  /** The bounds of the centres. */
  MIN_X: 11,
  MIN_Y: 12,
  MAX_X: 13,
  MAX_Y: 14,
  /** Which of the next three its shapes are. A point is a circle. */
  KIND: 15,
  ANY: 0,
  CIRCLES: 1,
  EQUAL_CIRCLES: 2,
  /** A cell with more shapes than this has an entry in `children`. */
  CROWDED: 48,
  /** Eight times the most by which rounding to a float changes a number, as a share of it. */
  ROUNDING: 1 / 2_097_152,
} as const;

/** Views of the same shapes: their floats, their whole numbers, and pairs of words to copy them by. No pair is a NaN. */
export interface Shapes {
  readonly floats: Float32Array;
  readonly words: Int32Array;
  readonly pairs: Float64Array;
}

/** Shapes in memory of their own. */
export class ShapeList implements Shapes {
  floats = new Float32Array(0);
  words = new Int32Array(0);
  pairs = new Float64Array(0);
  count = 0;

  reserve(count: number): void {
    if (count * SHAPE.STRIDE <= this.words.length) return;
    const words = new Int32Array(Math.ceil(count * 1.25) * SHAPE.STRIDE);
    words.set(this.words.subarray(0, this.count * SHAPE.STRIDE));
    this.words = words;
    this.floats = new Float32Array(words.buffer);
    this.pairs = new Float64Array(words.buffer);
  }
}

/** The cell, from 0 to `last`, of a place that is measured in cells. */
export function cellAt(place: number, last: number): number {
  return place > 0 ? (place < last ? place | 0 : last) : 0;
}

const gridsFor = (capacity: number): number => 40 + (capacity >> 5);
const cellsFor = (capacity: number): number => 128 + 4 * capacity;

/** Grids over up to `capacity` shapes, wholly inside one stretch of memory, which threads may share. Zeros are an empty set. */
export class GridSet implements Shapes {
  /** How many shapes there are, and how many grids have no parent. Those come first. */
  readonly counts: Int32Array;
  readonly grids: Float64Array;
  readonly floats: Float32Array;
  readonly words: Int32Array;
  readonly pairs: Float64Array;
  /** The first shape of each cell, and after each grid's cells the end of its last. */
  readonly starts: Int32Array;
  /** For a crowded cell, the place of its own grid, or 0. */
  readonly children: Int32Array;

  /** `byteOffset` is a multiple of 8. */
  constructor(buffer: ArrayBufferLike, byteOffset: number, capacity: number) {
    const after = (view: ArrayBufferView): number => view.byteOffset + view.byteLength;
    this.counts = new Int32Array(buffer, byteOffset, 2);
    this.grids = new Float64Array(buffer, after(this.counts), GRID.GRID_STRIDE * gridsFor(capacity));
    this.floats = new Float32Array(buffer, after(this.grids), SHAPE.STRIDE * capacity);
    this.words = new Int32Array(buffer, after(this.grids), SHAPE.STRIDE * capacity);
    this.pairs = new Float64Array(buffer, after(this.grids), (SHAPE.STRIDE / 2) * capacity);
    this.starts = new Int32Array(buffer, after(this.words), cellsFor(capacity));
    this.children = new Int32Array(buffer, after(this.starts), cellsFor(capacity));
  }

  static bytesFor(capacity: number): number {
    return 8 * (1 + GRID.GRID_STRIDE * gridsFor(capacity) + cellsFor(capacity)) + 4 * SHAPE.STRIDE * capacity;
  }
}
