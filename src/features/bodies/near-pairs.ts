import { GameError } from '../../errors/errors.ts';
import { FlatTree } from '../../spatial/flat-tree.ts';
import { MARGIN, type BodyGrid } from './body-grid.ts';
import { TRAIT, type BodySet } from './body-set.ts';

const { INTRICATE, SOLID } = TRAIT;
const GAP = MARGIN;
const MAX_PAIRS = 8_000_000;

function meet(boxes: Float32Array, i: number, j: number): number {
  return (
    +(boxes[4 * i] <= boxes[4 * j + 2]) &
    +(boxes[4 * j] <= boxes[4 * i + 2]) &
    +(boxes[4 * i + 1] <= boxes[4 * j + 3]) &
    +(boxes[4 * j + 1] <= boxes[4 * i + 3])
  );
}

/** Finds, each once, the pairs of bodies whose ways come near each other, and more as the ways change. */
export class NearPairs {
  /** The slots of the pairs that the last call found. */
  pairs = new Int32Array(256);
  length = 0;
  readonly #bodies: BodySet;
  readonly #grid: BodyGrid;
  /** The box round each body's way, and what it was at the last search. */
  #boxes = new Float32Array(0);
  #searched = new Float32Array(0);
  /** Those whose box reaches further from their cell than its neighbours' bodies are looked for. */
  readonly #large: number[] = [];
  #isLarge = new Uint8Array(0);
  #lastAsker = new Int32Array(0);
  #largeBoxes = new Float32Array(0);
  readonly #tree = new FlatTree();

  constructor(bodies: BodySet, grid: BodyGrid) {
    this.#bodies = bodies;
    this.#grid = grid;
  }

  /** `shifted` are the slots that no longer start where they were sorted. */
  find(shifted: readonly number[]): void {
    const { count } = this.#bodies;
    if (this.#isLarge.length < count) this.#reserve(Math.ceil(count * 1.25));
    this.#large.length = this.length = 0;
    this.#isLarge.fill(0, 0, count);
    this.#coverWays();
    for (const slot of shifted) this.#makeLarge(slot);
    this.#searched.set(this.#boxes.subarray(0, 4 * count));
    // A box that is inside out meets nothing, so the search among neighbours passes over the large.
    for (const slot of this.#large) this.#searched[4 * slot] = Infinity;
    this.#findAmongNeighbours();
    this.#findForLarge(this.#large);
  }

  /** Widens the box of each body that has left it by more than a share of its size, and finds the pairs that this adds. */
  findMore(tolerance: number): void {
    const { bounds, moves, count } = this.#bodies;
    const boxes = this.#boxes;
    const widened: number[] = [];
    for (let slot = 0, at = 0; slot < count; slot++, at += 4) {
      const x = bounds[at] + moves[2 * slot];
      const y = bounds[at + 1] + moves[2 * slot + 1];
      const reachX = bounds[at + 2] * (1 - tolerance);
      const reachY = bounds[at + 3] * (1 - tolerance);
      if (
        x - reachX >= boxes[at] &&
        y - reachY >= boxes[at + 1] &&
        x + reachX <= boxes[at + 2] &&
        y + reachY <= boxes[at + 3]
      )
        continue;
      const slack = GAP + this.#bodies.skin(slot) + (Math.abs(moves[2 * slot]) + Math.abs(moves[2 * slot + 1])) / 4;
      boxes[at] = Math.min(boxes[at], x - bounds[at + 2] - slack);
      boxes[at + 1] = Math.min(boxes[at + 1], y - bounds[at + 3] - slack);
      boxes[at + 2] = Math.max(boxes[at + 2], x + bounds[at + 2] + slack);
      boxes[at + 3] = Math.max(boxes[at + 3], y + bounds[at + 3] + slack);
      this.#makeLarge(slot);
      widened.push(slot);
    }
    this.length = 0;
    this.#findForLarge(widened);
  }

  #coverWays(): void {
    const { bounds, moves, traits, count } = this.#bodies;
    const boxes = this.#boxes;
    const most = this.#grid.size / 2;
    for (let slot = 0, at = 0; slot < count; slot++, at += 4) {
      const gap = GAP + (Math.abs(bounds[at]) + Math.abs(bounds[at + 1])) / 1e6;
      const halfX = Math.abs(moves[2 * slot]) / 2;
      const halfY = Math.abs(moves[2 * slot + 1]) / 2;
      const x = bounds[at] + moves[2 * slot] / 2;
      const y = bounds[at + 1] + moves[2 * slot + 1] / 2;
      const reachX = bounds[at + 2] + halfX + gap;
      const reachY = bounds[at + 3] + halfY + gap;
      boxes[at] = x - reachX;
      boxes[at + 1] = y - reachY;
      boxes[at + 2] = x + reachX;
      boxes[at + 3] = y + reachY;
      if (reachX + halfX > most || reachY + halfY > most || traits[slot] & INTRICATE) this.#makeLarge(slot);
    }
  }

  #makeLarge(slot: number): void {
    if (this.#isLarge[slot] === 0) this.#large.push(slot);
    this.#isLarge[slot] = 1;
  }

  #findAmongNeighbours(): void {
    const { firsts, cells, stride, length } = this.#grid;
    const { count } = this.#bodies;
    const isLarge = this.#isLarge;
    for (let slot = 0; slot < count; slot++) {
      if (isLarge[slot] !== 0) continue;
      const cell = cells[slot];
      if (cell + stride + 2 <= length) {
        this.#test(slot, slot + 1, firsts[cell + 2]);
        this.#test(slot, firsts[cell + stride - 1], firsts[cell + stride + 2]);
        continue;
      }
      this.#test(slot, slot + 1, firsts[cell + 1]);
      for (let n = 0; n < 4; n++) {
        const next = (cell + (n === 0 ? 1 : stride + n - 2)) & (length - 1);
        this.#test(slot, firsts[next], firsts[next + 1]);
      }
    }
  }

  #test(slot: number, from: number, to: number): void {
    if (this.length + 2 * (to - from) > this.pairs.length) this.#grow(to - from, slot);
    const { pairs } = this;
    const { traits } = this.#bodies;
    const boxes = this.#searched;
    const own = traits[slot];
    const left = boxes[4 * slot];
    const top = boxes[4 * slot + 1];
    const right = boxes[4 * slot + 2];
    const bottom = boxes[4 * slot + 3];
    let end = this.length | 0;
    for (let other = from; other < to; other++) {
      pairs[end] = slot;
      pairs[end | 1] = other;
      const at = other << 2;
      const met =
        +(left <= boxes[at | 2]) & +(boxes[at] <= right) & +(top <= boxes[at | 3]) & +(boxes[at | 1] <= bottom);
      // A pair takes two places, and `SOLID` is 2.
      end = (end + ((met << 1) & (own | traits[other]))) | 0;
    }
    this.length = end;
  }

  #findForLarge(changed: readonly number[]): void {
    if (changed.length === 0) return;
    this.#lastAsker.fill(-1, 0, this.#bodies.count);
    for (const slot of changed) this.#searchGrid(slot);
    const large = this.#large;
    if (this.#largeBoxes.length < 4 * large.length) this.#largeBoxes = new Float32Array(8 * large.length);
    for (let at = 0; at < 4 * large.length; at++) this.#largeBoxes[at] = this.#boxes[4 * large[at >> 2] + (at & 3)];
    this.#tree.build(this.#largeBoxes, large.length);
    const found = this.#tree.pairs();
    // Sorted, so that how the tree happens to work has no bearing on the game.
    const keys = new Float64Array(found.length / 2);
    for (let n = 0; n < keys.length; n++) keys[n] = found[2 * n] * large.length + found[2 * n + 1];
    for (const key of keys.sort()) this.#addIfNew(large[Math.floor(key / large.length)], large[key % large.length]);
    for (const slot of changed) for (let at = 4 * slot; at < 4 * slot + 4; at++) this.#searched[at] = this.#boxes[at];
  }

  #searchGrid(slot: number): void {
    const grid = this.#grid;
    const { firsts, size, stride, length } = grid;
    const boxes = this.#boxes;
    const left = boxes[4 * slot] - size / 2;
    const top = boxes[4 * slot + 1] - size / 2;
    const columns = Math.floor((boxes[4 * slot + 2] + size / 2) / size) - Math.floor(left / size) + 1;
    const rows = Math.floor((boxes[4 * slot + 3] + size / 2) / size) - Math.floor(top / size) + 1;
    if (!(columns * rows < this.#bodies.count)) return this.#searchSlots(slot, 0, this.#bodies.count);
    const first = grid.cellAt(left, top);
    for (let row = 0; row < rows; row++) {
      const cell = (first + Math.imul(row, stride)) & (length - 1);
      this.#searchSlots(slot, firsts[cell], firsts[Math.min(cell + columns, length)]);
      if (cell + columns > length) this.#searchSlots(slot, 0, firsts[cell + columns - length]);
    }
  }

  #searchSlots(slot: number, from: number, to: number): void {
    for (let other = from; other < to; other++) {
      if (this.#isLarge[other] !== 0 || this.#lastAsker[other] === slot) continue;
      this.#lastAsker[other] = slot;
      if (meet(this.#boxes, slot, other)) this.#addIfNew(slot, other);
    }
  }

  #addIfNew(a: number, b: number): void {
    const { traits } = this.#bodies;
    if (meet(this.#searched, a, b) || ((traits[a] | traits[b]) & SOLID) === 0) return;
    if (this.length + 2 > this.pairs.length) this.#grow(1, a);
    this.pairs[this.length++] = a;
    this.pairs[this.length++] = b;
  }

  #grow(more: number, slot: number): void {
    if (this.length > 2 * MAX_PAIRS) {
      throw new GameError(
        `More than ${MAX_PAIRS} pairs of bodies overlap, among them entity ${this.#bodies.entities[slot]}.\nSpread them out.`,
      );
    }
    const { pairs } = this;
    (this.pairs = new Int32Array(Math.ceil(1.5 * this.length) + 2 * more)).set(pairs.subarray(0, this.length));
  }

  #reserve(capacity: number): void {
    this.#boxes = new Float32Array(4 * capacity);
    this.#searched = new Float32Array(4 * capacity);
    this.#isLarge = new Uint8Array(capacity);
    this.#lastAsker = new Int32Array(capacity);
  }
}
