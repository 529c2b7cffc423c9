import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Rect, Vec2 } from '../../math/index.ts';
import { boxOf, distanceTo, overlaps } from './box.ts';
import { checkDistance, checkPoint, checkRect, checkTest, readLimits } from './check.ts';
import { describeNode, listNodes } from './list-nodes.ts';
import { NearestFirst } from './nearest-first.ts';
import { Node, type Entry, type Limits } from './node.ts';
import { searchBox, searchCircle } from './search-area.ts';
import { Segment } from './segment.ts';
import type { QuadtreeHit, QuadtreeNode, QuadtreeOptions } from './types.ts';

/**
 * Items with boxes, found by where they are. Touching counts as overlapping.
 * Neither what a query finds nor its order depends on the bounds, the options or the shape of the tree.
 */
export class Quadtree<T> {
  readonly #entries = new Map<T, Entry<T>>();
  readonly #limits: Limits;
  #bounds: Rect;
  #root: Node<T>;
  #inserts = 0;
  #runningTests = 0;

  /** `bounds` is the area that is divided. Boxes outside it are still found, only more slowly. */
  constructor(bounds: Readonly<Rect>, options: QuadtreeOptions = {}) {
    checkRect('new Quadtree()', bounds);
    this.#limits = readLimits(options);
    this.#bounds = { x: bounds.x, y: bounds.y, width: bounds.width, height: bounds.height };
    this.#root = new Node(boxOf(bounds), this.#limits);
  }

  get size(): number {
    return this.#entries.size;
  }

  get bounds(): Readonly<Rect> {
    return { ...this.#bounds };
  }

  has(item: T): boolean {
    return this.#entries.has(item);
  }

  /** Every item, in insertion order. */
  all(): T[] {
    return [...this.#entries.keys()];
  }

  /** Adds an item with a copy of `box`. */
  insert(item: T, box: Readonly<Rect>): void {
    this.#checkIdle('Quadtree.insert()');
    checkRect('Quadtree.insert()', box, item);
    if (this.#entries.has(item)) {
      throw new GameError(
        `Quadtree.insert() got ${shown(item)}, which it already holds.\nUse update() to change its box.`,
      );
    }
    const { minX, minY, maxX, maxY } = boxOf(box);
    const entry = { minX, minY, maxX, maxY, item, order: this.#inserts++, leaf: this.#root, slot: 0 };
    this.#entries.set(item, entry);
    this.#root.add(entry);
  }

  /** Changes an item's box. It keeps its place in the insertion order. */
  update(item: T, box: Readonly<Rect>): void {
    this.#checkIdle('Quadtree.update()');
    checkRect('Quadtree.update()', box, item);
    const entry = this.#entries.get(item);
    if (!entry)
      throw new GameError(`Quadtree.update() got ${shown(item)}, which it does not hold.\nUse insert() first.`);
    entry.minX = box.x;
    entry.minY = box.y;
    entry.maxX = box.x + box.width;
    entry.maxY = box.y + box.height;
    this.#root.update(entry);
  }

  /** Gives whether the item was there. */
  remove(item: T): boolean {
    this.#checkIdle('Quadtree.remove()');
    const entry = this.#entries.get(item);
    entry?.leaf.remove(entry);
    return this.#entries.delete(item);
  }

  clear(): void {
    this.#checkIdle('Quadtree.clear()');
    this.#entries.clear();
    this.#root = new Node(this.#root.cell, this.#limits);
  }

  /** Changes the size of the bounds, keeping their top left corner. The boxes stay where they are. */
  resize(width: number, height: number): void {
    this.#rebuild('Quadtree.resize()', { ...this.#bounds, width, height });
  }

  /** Puts the top left corner of the bounds at `to`. The boxes stay where they are. */
  move(to: Readonly<Vec2>): void {
    checkPoint('Quadtree.move()', to);
    this.#rebuild('Quadtree.move()', { ...this.#bounds, x: to.x, y: to.y });
  }

  /** The items whose boxes meet the rectangle, in insertion order. */
  inRect(rect: Readonly<Rect>, test?: (item: T) => boolean): T[] {
    checkRect('Quadtree.inRect()', rect);
    checkTest('Quadtree.inRect()', test);
    return this.#refine(searchBox(this.#root, boxOf(rect), []), test);
  }

  /** The items whose boxes meet the circle, in insertion order. */
  inRadius(center: Readonly<Vec2>, radius: number, test?: (item: T) => boolean): T[] {
    checkPoint('Quadtree.inRadius()', center);
    checkDistance('Quadtree.inRadius()', 'radius', radius);
    checkTest('Quadtree.inRadius()', test);
    return this.#refine(searchCircle(this.#root, center.x, center.y, radius, []), test);
  }

  /** The items whose boxes hold the point, in insertion order. */
  atPoint(point: Readonly<Vec2>, test?: (item: T) => boolean): T[] {
    checkPoint('Quadtree.atPoint()', point);
    checkTest('Quadtree.atPoint()', test);
    const { x, y } = point;
    return this.#refine(searchBox(this.#root, { minX: x, minY: y, maxX: x, maxY: y }, []), test);
  }

  /** The first box on the straight way between two points. A tie goes to the item inserted first. */
  ray(from: Readonly<Vec2>, to: Readonly<Vec2>, test?: (item: T) => boolean): QuadtreeHit<T> | null {
    return this.#cast('Quadtree.ray()', from, to, 1, test)[0] ?? null;
  }

  /** Every box on the straight way between two points, by distance and then in insertion order. */
  rayAll(from: Readonly<Vec2>, to: Readonly<Vec2>, test?: (item: T) => boolean): QuadtreeHit<T>[] {
    return this.#cast('Quadtree.rayAll()', from, to, Infinity, test);
  }

  /** The item whose box is nearest, at most `within` away. A tie goes to the item inserted first. */
  nearest(
    point: Readonly<Vec2>,
    options: { readonly within?: number; readonly test?: (item: T) => boolean } = {},
  ): T | null {
    checkPoint('Quadtree.nearest()', point);
    checkOptions('Quadtree.nearest()', options, ['within', 'test']);
    const { within = Infinity, test } = options;
    if (within !== Infinity) checkDistance('Quadtree.nearest()', '`within`', within);
    checkTest('Quadtree.nearest()', test);
    const { x, y } = point;
    const entries = new NearestFirst(this.#root, within, (box) => distanceTo(box, x, y));
    for (let entry = entries.next(); entry; entry = entries.next()) {
      if (this.#passes(entry.item, test)) return entry.item;
    }
    return null;
  }

  /** Every node, each before its children. */
  nodes(): QuadtreeNode[] {
    return listNodes(this.#root, this.#root.cell, []);
  }

  /** Those of the root's four children whose cells meet the rectangle. None while the root is a leaf. */
  childrenIn(rect: Readonly<Rect>): QuadtreeNode[] {
    checkRect('Quadtree.childrenIn()', rect);
    const area = boxOf(rect);
    return (this.#root.children ?? []).filter((child) => overlaps(child.cell, area)).map(describeNode);
  }

  /** The leaves whose cells meet the rectangle. */
  leavesIn(rect: Readonly<Rect>): QuadtreeNode[] {
    checkRect('Quadtree.leavesIn()', rect);
    return listNodes(this.#root, boxOf(rect), []).filter((node) => node.leaf);
  }

  #rebuild(method: string, bounds: Rect): void {
    this.#checkIdle(method);
    checkRect(method, bounds);
    this.#bounds = bounds;
    this.#root = new Node(boxOf(bounds), this.#limits);
    for (const entry of this.#entries.values()) this.#root.add(entry);
  }

  #cast(method: string, from: Vec2, to: Vec2, most: number, test?: (item: T) => boolean): QuadtreeHit<T>[] {
    const segment = new Segment(method, from, to);
    checkTest(method, test);
    const entries = new NearestFirst(this.#root, Infinity, (box) => segment.distanceTo(box));
    const hits: QuadtreeHit<T>[] = [];
    for (let entry = entries.next(); entry; entry = entries.next()) {
      if (this.#passes(entry.item, test) && hits.push(segment.hit(entry)) === most) break;
    }
    return hits;
  }

  // Sorted first, so that the test too sees the items in an order that the tree's shape cannot change.
  #refine(found: Entry<T>[], test?: (item: T) => boolean): T[] {
    if (found.length > 1) found.sort((a, b) => a.order - b.order);
    const items: T[] = [];
    for (const { item } of found) if (this.#passes(item, test)) items.push(item);
    return items;
  }

  #passes(item: T, test?: (item: T) => boolean): boolean {
    if (!test) return true;
    this.#runningTests++;
    try {
      return test(item);
    } finally {
      this.#runningTests--;
    }
  }

  #checkIdle(method: string): void {
    if (this.#runningTests === 0) return;
    throw new GameError(
      `${method} was called from a query's test, which may ask the tree but not change it.\n` +
        'Make the change after the query returns.',
    );
  }
}
