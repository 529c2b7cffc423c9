import type { Arena, GridNode } from './arena.ts';
import { FROM_ABOVE, FROM_LEFT, STEP_BITS, toStep } from './footprint.ts';

/** Pairs are found fastest in leaves of between half this many entries and this many. */
export const BEST_FILL = 48;

const MAX_SAMPLES = 256;
const MIN_SAMPLES = 24;
/** Halvings in one node, both axes together. More cells than this would be filled out of cache. */
const MAX_HALVINGS = 15;
const FINEST = 1 << MAX_HALVINGS;
/** A halving leaves half the tests but squares the growth in entries, so it stops paying short of √2. */
const MAX_GROWTH = 1.25;
/** In cells that are within `maxObjects`, placing an entry costs more than testing it. */
const MAX_OPTIONAL_GROWTH = 1.1;
/** A node this full is split even at a loss, unless its boxes do overlap. */
const CROWDED = 512;

const sample = new Float32Array(4 * MAX_SAMPLES);
const spans = new Int32Array(4 * MAX_SAMPLES);

/**
 * Fits `node` to `count` entries from `start`, or to all boxes if `start` is negative, within `levels` halvings
 * a side. A sample is enough: what falls outside the grid joins its edge cells.
 */
export function chooseGrid(
  node: GridNode,
  arena: Arena,
  start: number,
  count: number,
  maxObjects: number,
  levels: number,
): void {
  const samples = Math.min(count, MAX_SAMPLES, MIN_SAMPLES + (count >> 5));
  fitToSample(node, arena, start, count, samples);

  // Aims well under the limit, so that an uneven spread seldom costs a second split.
  const fill = Math.min(BEST_FILL, count > maxObjects ? Math.ceil(maxObjects / 3) : maxObjects);
  let xBits = 0;
  let yBits = 0;
  let entries = samples;
  while (xBits + yBits < MAX_HALVINGS && entries * count > fill * samples * (1 << (xBits + yBits))) {
    const afterX = node.scaleX > 0 && xBits < levels ? countEntries(samples, xBits + 1, yBits) : Infinity;
    const afterY = node.scaleY > 0 && yBits < levels ? countEntries(samples, xBits, yBits + 1) : Infinity;
    const after = Math.min(afterX, afterY);
    if (after === Infinity) break;
    const overFull = entries * count > maxObjects * samples * (1 << (xBits + yBits));
    const dear = after > entries * (overFull ? MAX_GROWTH : MAX_OPTIONAL_GROWTH);
    if (dear && (xBits + yBits > 0 || count < CROWDED || isPile(samples))) break;

    // A small difference is the sample's noise, and square cells serve searches best.
    const close = Math.abs(afterX - afterY) <= entries / 8;
    const alongX = close ? node.scaleX * (1 << xBits) <= node.scaleY * (1 << yBits) : afterX < afterY;
    if (alongX) xBits++;
    else yBits++;
    entries = alongX ? afterX : afterY;
  }
  divide(node, 1 << xBits, 1 << yBits);
}

/** Lays `side` by `side` equal cells over all boxes. */
export function chooseWholeGrid(node: GridNode, arena: Arena, side: number): void {
  const bounds = measureBounds(arena, sample);
  node.originX = bounds[0];
  node.originY = bounds[1];
  node.scaleX = bounds[2] > bounds[0] ? 1 / (bounds[2] - bounds[0]) : 0;
  node.scaleY = bounds[3] > bounds[1] ? 1 / (bounds[3] - bounds[1]) : 0;
  divide(node, side, side);
}

/** Halves the longer side of the grid. */
export function coarsen(node: GridNode): void {
  if (node.columns >= node.rows) {
    node.columns >>= 1;
    node.scaleX /= 2;
  } else {
    node.rows >>= 1;
    node.scaleY /= 2;
  }
}

/** Writes the rectangle around all boxes to the start of `bounds`. */
export function measureBounds({ boxes, boxCount }: Arena, bounds: Float32Array): Float32Array {
  for (let side = 0; side < 4; side++) bounds[side] = boxCount > 0 ? boxes[side] : 0;
  for (let at = 4; at < 4 * boxCount; at += 4) {
    if (boxes[at] < bounds[0]) bounds[0] = boxes[at];
    if (boxes[at + 1] < bounds[1]) bounds[1] = boxes[at + 1];
    if (boxes[at + 2] > bounds[2]) bounds[2] = boxes[at + 2];
    if (boxes[at + 3] > bounds[3]) bounds[3] = boxes[at + 3];
  }
  return bounds;
}

function divide(node: GridNode, columns: number, rows: number): void {
  node.columns = columns;
  node.rows = rows;
  node.scaleX *= columns << STEP_BITS;
  node.scaleY *= rows << STEP_BITS;
}

// Overlaps are reported at top-left corners, so the grid need only span the corners that lie in this cell. That
// closes in on a clump in one jump, however far the outlier or large the box that shares the cell with it.
function fitToSample(node: GridNode, arena: Arena, start: number, count: number, samples: number): void {
  const { boxes, entries } = arena;
  const stride = (count / samples) | 0;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let s = 0; s < samples; s++) {
    // Jittered, so that boxes laid out in rows do not yield one column.
    const pick = (((s * count) / samples) | 0) + ((Math.imul(s * s, 0x9e3779b1) >>> 8) % stride);
    const at = 4 * (start < 0 ? pick : entries[start + 2 * pick]);
    const footprint = start < 0 ? 0 : entries[start + 2 * pick + 1];
    for (let side = 0; side < 4; side++) sample[4 * s + side] = boxes[at + side];
    if ((footprint & FROM_LEFT) === 0) {
      if (boxes[at] < left) left = boxes[at];
      if (boxes[at] > right) right = boxes[at];
    }
    if ((footprint & FROM_ABOVE) === 0) {
      if (boxes[at + 1] < top) top = boxes[at + 1];
      if (boxes[at + 1] > bottom) bottom = boxes[at + 1];
    }
  }
  node.originX = right > left ? left : 0;
  node.originY = bottom > top ? top : 0;
  node.scaleX = right > left ? 1 / (right - left) : 0;
  node.scaleY = bottom > top ? 1 / (bottom - top) : 0;
  for (let at = 0; at < 4 * samples; at += 2) {
    spans[at] = toStep((sample[at] - node.originX) * node.scaleX * FINEST, FINEST - 1);
    spans[at + 1] = toStep((sample[at + 1] - node.originY) * node.scaleY * FINEST, FINEST - 1);
  }
}

function countEntries(samples: number, xBits: number, yBits: number): number {
  const xShift = MAX_HALVINGS - xBits;
  const yShift = MAX_HALVINGS - yBits;
  let entries = 0;
  for (let at = 0; at < 4 * samples; at += 4) {
    const columns = (spans[at + 2] >> xShift) - (spans[at] >> xShift) + 1;
    const rows = (spans[at + 3] >> yShift) - (spans[at + 1] >> yShift) + 1;
    entries += columns * rows;
  }
  return entries;
}

/** Whether so many pairs overlap that testing them all costs little more than listing them. */
function isPile(samples: number): boolean {
  const end = 4 * MIN_SAMPLES;
  const stride = (samples / MIN_SAMPLES) | 0;
  let overlaps = 0;
  for (let i = 4; i < end; i += 4) {
    for (let j = 0; j < i; j += 4) {
      const a = i * stride;
      const b = j * stride;
      const inX = sample[a] <= sample[b + 2] && sample[b] <= sample[a + 2];
      if (inX && sample[a + 1] <= sample[b + 3] && sample[b + 1] <= sample[a + 3]) overlaps++;
    }
  }
  return 16 * overlaps > MIN_SAMPLES * MIN_SAMPLES;
}
