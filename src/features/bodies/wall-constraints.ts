import type { BodySet } from './body-set.ts';
import { CONSTRAINT, Constraints } from './constraints.ts';

const { STRIDE, NORMAL_X, NORMAL_Y, GAP, PUSHED } = CONSTRAINT;
const RELEASED = 1e30;

/** The obstacles that bodies are pushed against by other bodies, as planes. */
export class WallConstraints {
  readonly list = new Constraints();
  /** For each, whether its obstacle is one that moves. */
  readonly moves: boolean[] = [];
  readonly #bodies: BodySet;
  /** Those of each body, chained. */
  #first = new Int32Array(0);
  readonly #next: number[] = [];

  constructor(bodies: BodySet) {
    this.#bodies = bodies;
  }

  clear(): void {
    const { count } = this.#bodies;
    if (this.#first.length < count) this.#first = new Int32Array(2 * count);
    this.#first.fill(-1, 0, count);
    this.list.count = 0;
  }

  /** `gap` is what it would be if the body made no move. One that the body already has is not added again. */
  add(slot: number, normalX: number, normalY: number, gap: number, moves: boolean): void {
    const { list } = this;
    for (let index = this.#first[slot]; index >= 0; index = this.#next[index]) {
      const at = STRIDE * index;
      const alike = list.data[at + NORMAL_X] * normalX + list.data[at + NORMAL_Y] * normalY > 0.9999;
      const known = list.data[at + GAP] === RELEASED || list.data[at + GAP] <= gap + this.#bodies.skin(slot);
      if (alike && known && this.moves[index] === moves) return;
    }
    this.moves[list.count] = moves;
    this.#next[list.count] = this.#first[slot];
    this.#first[slot] = list.count;
    list.reserve(1);
    list.add(slot, this.#bodies.count, normalX, normalY, gap, 1, 0);
  }

  /** Lets a moving obstacle go on into a body that cannot give way. */
  release(index: number): void {
    this.list.data[STRIDE * index + GAP] = RELEASED;
    this.list.data[STRIDE * index + PUSHED] = 0;
  }
}
