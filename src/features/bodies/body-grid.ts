import type { BodyColumns } from './body-columns.ts';

/** How far round its way a body is looked for, since a third may yet push two together. */
export const MARGIN = 0.5;
const SAMPLES = 128;

/** The largest of the sample, descending, with room for one more. */
const largest = new Float64Array(SAMPLES + 1);

/** The side of a square that holds the way of nearly every body, judged from a sample. */
export function usualSize({ colliders, velocityX, velocityY, gravity, dt }: BodyColumns, list: Uint32Array): number {
  const count = Math.min(SAMPLES, list.length);
  const pull = (Math.abs(gravity.x) + Math.abs(gravity.y)) * dt;
  const kept = count - Math.floor(0.93 * count);
  largest.fill(-1, 0, kept);
  for (let n = 0; n < count; n++) {
    const e = list[Math.floor((n * list.length) / count)];
    const size = 2 * colliders.radius[e] || Math.max(colliders.width[e], colliders.height[e]);
    const speed = Math.sqrt(velocityX[e] * velocityX[e] + velocityY[e] * velocityY[e]);
    const way = Math.abs(size + 2 * (speed + pull) * dt) || 0;
    let place = kept;
    for (; place > 0 && largest[place - 1] < way; place--) largest[place] = largest[place - 1];
    largest[place] = way;
  }
  const most = 1.25 * largest[kept - 1];
  let at = 0;
  while (largest[at] > most) at++;
  // In whole pixels, so that the order of the bodies holds still while they do.
  return Math.ceil(Math.min(largest[at], 1e30) + 2 * MARGIN + 0.25);
}

/**
 * Bodies sorted by the cell that each starts in, row by row. The rows are laid end to end round a ring of cells, so that
 * bodies any distance apart need no more memory. This is also the order in which they are solved.
 */
export class BodyGrid {
  size = 1;
  /** The cells from one row to the next, and in the ring, which is a power of two. */
  stride = 0;
  length = 0;
  /** For each cell its first slot, and after the last their count. */
  firsts = new Int32Array(0);
  /** The slot of each of the entities that were sorted. */
  slots = new Int32Array(0);
  /** The cell of each slot. */
  cells = new Int32Array(0);
  #keys = new Int32Array(0);

  sort(columns: BodyColumns, list: Uint32Array): void {
    const count = list.length;
    this.#layOut(columns, list);
    const { firsts, slots, cells, length } = this;
    const keys = this.#keys;
    const { x, y, offsetX, offsetY } = columns.colliders;
    firsts.fill(0, 0, length + 1);
    for (let index = 0; index < count; index++) {
      const e = list[index] | 0;
      firsts[(keys[index] = this.cellAt(x[e] + offsetX[e], y[e] + offsetY[e]))]++;
    }
    for (let cell = 0, total = 0; cell <= length; cell++) firsts[cell] = total += firsts[cell];
    for (let index = count - 1; index >= 0; index--) cells[(slots[index] = --firsts[keys[index]])] = keys[index];
  }

  cellAt(x: number, y: number): number {
    return (Math.imul(Math.floor(y / this.size), this.stride) + (Math.floor(x / this.size) | 0)) & (this.length - 1);
  }

  #layOut(columns: BodyColumns, list: Uint32Array): void {
    const count = list.length;
    this.size = usualSize(columns, list);
    this.length = 2 << (32 - Math.clz32(count + 8));
    let [left, right] = [Infinity, -Infinity];
    for (let index = 0; index < count; index += 1 + Math.floor(count / SAMPLES)) {
      left = Math.min(left, columns.colliders.x[list[index]]);
      right = Math.max(right, columns.colliders.x[list[index]]);
    }
    const across = 8 * Math.ceil((right - left) / this.size / 7) + 3;
    this.stride = (across < this.length / 4 ? across : Math.floor(0.19 * this.length)) | 1;
    if (this.firsts.length <= this.length) this.firsts = new Int32Array(this.length + 1);
    if (this.slots.length >= count) return;
    [this.slots, this.cells, this.#keys] = [0, 0, 0].map(() => new Int32Array(Math.ceil(count * 1.25)));
  }
}
