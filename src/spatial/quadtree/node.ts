import { middle, type Box } from './box.ts';

/** When a leaf splits, and how deep the nodes go that are there however few the items. */
export interface Limits {
  readonly maxObjects: number;
  readonly minDepth: number;
  readonly maxDepth: number;
}

export interface Entry<T> extends Box {
  readonly item: T;
  /** Rises with each insert. */
  readonly order: number;
  leaf: Node<T>;
  /** The entry's index in `leaf.entries`. */
  slot: number;
}

/** A leaf shrinks its box after one change for every this many entries, so a change in a pile costs no more. */
const ENTRIES_PER_CHANGE = 16;

/**
 * An entry sits in one leaf, chosen by its center, so no size or position of box multiplies memory.
 * Searches therefore go by the node's own box, which covers every entry below it, and not by its `cell`.
 */
export class Node<T> implements Box {
  minX = Infinity;
  minY = Infinity;
  maxX = -Infinity;
  maxY = -Infinity;
  count = 0;
  /** Top left, top right, bottom left, bottom right. */
  children: Node<T>[] | undefined;
  entries: Entry<T>[] = [];
  /** Below every entry's, so that a node is opened before an entry at the same distance is given out. */
  readonly order = -1;
  readonly cell: Box;
  readonly depth: number;
  readonly #parent: Node<T> | undefined;
  readonly #limits: Limits;
  readonly #splitX: number;
  readonly #splitY: number;
  #changes = 0;

  constructor(cell: Box, limits: Limits, parent?: Node<T>) {
    this.cell = cell;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#parent = parent;
    this.#limits = limits;
    this.#splitX = middle(cell.minX, cell.maxX);
    this.#splitY = middle(cell.minY, cell.maxY);
    if (this.depth < limits.minDepth) this.#split();
  }

  add(entry: Entry<T>): void {
    this.count++;
    this.#cover(entry);
    if (this.children) return this.children[this.#quadrant(entry)].add(entry);
    this.#hold(entry);
    if (this.count > this.#limits.maxObjects && this.depth < this.#limits.maxDepth) this.#split();
  }

  /** Takes an entry out of this leaf. */
  remove(entry: Entry<T>): void {
    const last = this.entries[this.entries.length - 1];
    this.entries[entry.slot] = last;
    last.slot = entry.slot;
    this.entries.pop();
    this.#loosen();
    this.#countDown();
  }

  /** Brings the tree under this root up to date with an entry's new box. */
  update(entry: Entry<T>): void {
    const { leaf } = entry;
    if (this.#leafFor(entry) !== leaf) {
      leaf.remove(entry);
      this.add(entry);
    } else {
      leaf.#cover(entry);
      leaf.#loosen();
    }
  }

  #quadrant({ minX, minY, maxX, maxY }: Box): number {
    return (middle(minX, maxX) < this.#splitX ? 0 : 1) + (middle(minY, maxY) < this.#splitY ? 0 : 2);
  }

  #leafFor(box: Box): Node<T> {
    return this.children ? this.children[this.#quadrant(box)].#leafFor(box) : this;
  }

  #hold(entry: Entry<T>): void {
    entry.leaf = this;
    entry.slot = this.entries.push(entry) - 1;
  }

  #cover(box: Box): void {
    if (box.minX < this.minX) this.minX = box.minX;
    if (box.minY < this.minY) this.minY = box.minY;
    if (box.maxX > this.maxX) this.maxX = box.maxX;
    if (box.maxY > this.maxY) this.maxY = box.maxY;
  }

  /** Makes the box the smallest that covers what is directly below. Gives whether that changed it. */
  #fit(): boolean {
    const { minX, minY, maxX, maxY } = this;
    this.minX = this.minY = Infinity;
    this.maxX = this.maxY = -Infinity;
    if (this.children) for (const child of this.children) this.#cover(child);
    else for (const entry of this.entries) this.#cover(entry);
    this.#changes = 0;
    return minX !== this.minX || minY !== this.minY || maxX !== this.maxX || maxY !== this.maxY;
  }

  #loosen(): void {
    if (++this.#changes * ENTRIES_PER_CHANGE >= this.entries.length) this.#fit();
    let above = this.#parent;
    while (above && above.#fit()) above = above.#parent;
  }

  #countDown(): void {
    this.count--;
    // Merging at half of what splits keeps one item that comes and goes from doing both each time.
    const few = this.count <= Math.ceil(this.#limits.maxObjects / 2);
    if (few && this.children && this.depth >= this.#limits.minDepth) {
      // A child holds no more than its parent, so it has merged already.
      for (const child of this.children) for (const entry of child.entries) this.#hold(entry);
      this.children = undefined;
    }
    if (this.#parent) this.#parent.#countDown();
  }

  #split(): void {
    const { minX, minY, maxX, maxY } = this.cell;
    const x = this.#splitX;
    const y = this.#splitY;
    const children = [
      new Node({ minX, minY, maxX: x, maxY: y }, this.#limits, this),
      new Node({ minX: x, minY, maxX, maxY: y }, this.#limits, this),
      new Node({ minX, minY: y, maxX: x, maxY }, this.#limits, this),
      new Node({ minX: x, minY: y, maxX, maxY }, this.#limits, this),
    ];
    for (const entry of this.entries) children[this.#quadrant(entry)].add(entry);
    this.children = children;
    this.entries = [];
  }
}
