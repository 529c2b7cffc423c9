import type { BoxSet } from '../collisions/box-set.ts';
import type { BodySet } from './body-set.ts';

const MOST_CELLS = 256;

/** Tells in a few steps that a box is far from every obstacle, as most bodies of a crowd are. */
export class ObstacleMap {
  /** For each corner of a grid over the bodies, how many cells above and left of it have an obstacle. */
  #sums = new Int32Array(0);
  #cells = 0;
  #left = 0;
  #top = 0;
  #scaleX = 0;
  #scaleY = 0;

  build({ bounds, count }: BodySet, sets: readonly BoxSet[]): void {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < 4 * count; at += 4 * (1 + (count >> 8))) {
      left = Math.min(left, bounds[at]);
      top = Math.min(top, bounds[at + 1]);
      right = Math.max(right, bounds[at]);
      bottom = Math.max(bottom, bounds[at + 1]);
    }
    const cells = (this.#cells = Math.min(MOST_CELLS, Math.ceil(Math.sqrt(count))));
    [this.#left, this.#top] = [left, top];
    [this.#scaleX, this.#scaleY] = [cells / (right - left + 1), cells / (bottom - top + 1)];
    const side = cells + 2;
    if (this.#sums.length < side * side) this.#sums = new Int32Array(side * side);
    const sums = this.#sums.fill(0, 0, side * side);
    for (const { boxes, count: boxCount } of sets) {
      for (let at = 0; at < 4 * boxCount; at += 4) {
        const [from, to] = [this.#column(boxes[at]) + 1, this.#column(boxes[at + 2]) + 2];
        const [upper, lower] = [side * (this.#row(boxes[at + 1]) + 1), side * (this.#row(boxes[at + 3]) + 2)];
        sums[upper + from]++;
        sums[upper + to]--;
        sums[lower + from]--;
        sums[lower + to]++;
      }
    }
    this.#accumulate();
    for (let at = 0; at < side * side; at++) sums[at] = +(sums[at] > 0);
    this.#accumulate();
  }

  mayHold(left: number, top: number, right: number, bottom: number): boolean {
    const side = this.#cells + 2;
    const from = this.#column(left);
    const to = this.#column(right) + 1;
    const upper = side * this.#row(top);
    const lower = side * (this.#row(bottom) + 1);
    const sums = this.#sums;
    return sums[lower + to] - sums[lower + from] - sums[upper + to] + sums[upper + from] > 0;
  }

  // All that lies beyond the grid falls in the cells of its rim.
  #column(x: number): number {
    const column = (x - this.#left) * this.#scaleX;
    return column < 0 ? 0 : column < this.#cells ? column | 0 : this.#cells - 1;
  }

  #row(y: number): number {
    const row = (y - this.#top) * this.#scaleY;
    return row < 0 ? 0 : row < this.#cells ? row | 0 : this.#cells - 1;
  }

  #accumulate(): void {
    const [sums, side] = [this.#sums, this.#cells + 2];
    for (let row = side; row < side * side; row += side) {
      for (let at = row + 1, total = 0; at < row + side; at++) sums[at] = (total += sums[at]) + sums[at - side];
    }
  }
}
