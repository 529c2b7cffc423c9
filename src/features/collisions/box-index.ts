import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** Finds boxes that overlap or touch. It may give more than those, in any order, but must miss none. */
export interface BoxIndex {
  /** Indexes the first `count` boxes, each `minX, minY, maxX, maxY`. They hold still until the next call. */
  build(boxes: Float32Array, count: number): void;
  /** `i, j` for each pair of boxes. */
  pairs(): ArrayLike<number>;
  /** The boxes that meet a rectangle. */
  search(minX: number, minY: number, maxX: number, maxY: number): ArrayLike<number>;
}

/** Narrows what a game's own index gives to just what the quadtree would: true overlaps, with `i < j`. */
export class ExactIndex implements BoxIndex {
  readonly #index: BoxIndex;
  #boxes: Float32Array = new Float32Array(0);
  #count = 0;

  constructor(index: BoxIndex) {
    if (!(['build', 'pairs', 'search'] as const).every((method) => typeof index?.[method] === 'function')) {
      throw new GameError(
        `createIndex() gave ${shown(index)}.\nReturn { build() { … }, pairs() { … }, search() { … } }.`,
      );
    }
    this.#index = index;
  }

  build(boxes: Float32Array, count: number): void {
    this.#boxes = boxes;
    this.#count = count;
    if (count > 0) this.#index.build(boxes, count);
  }

  pairs(): number[] {
    const found = this.#count > 1 ? this.#index.pairs() : [];
    const boxes = this.#boxes;
    const pairs: number[] = [];
    for (let at = 0; at < found.length; at += 2) {
      const i = this.#checked('pairs', found[at]);
      const j = this.#checked('pairs', found[at + 1]);
      const meet = this.#meets(i, boxes[4 * j], boxes[4 * j + 1], boxes[4 * j + 2], boxes[4 * j + 3]);
      if (meet && i !== j) pairs.push(Math.min(i, j), Math.max(i, j));
    }
    return pairs;
  }

  search(...area: [minX: number, minY: number, maxX: number, maxY: number]): number[] {
    const found = this.#count > 0 ? this.#index.search(...area) : [];
    return Array.from(found).filter((box) => this.#meets(this.#checked('search', box), ...area));
  }

  #meets(box: number, minX: number, minY: number, maxX: number, maxY: number): boolean {
    const boxes = this.#boxes;
    const at = 4 * box;
    return boxes[at] <= maxX && boxes[at + 1] <= maxY && boxes[at + 2] >= minX && boxes[at + 3] >= minY;
  }

  #checked(method: string, box: number): number {
    if (Number.isInteger(box) && box >= 0 && box < this.#count) return box;
    throw new GameError(
      `${method}() of the game's broadphase gave ${shown(box)}, but there are ${this.#count} boxes.\n` +
        'Give a flat list of their places, counted from 0.',
    );
  }
}
