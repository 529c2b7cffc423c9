import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GameError } from '../../../src/errors/errors.ts';
import { rect, type Rect, type Vec2 } from '../../../src/math/index.ts';
import { Quadtree, type QuadtreeOptions } from '../../../src/spatial/quadtree/index.ts';
import { hardSets } from './hard-sets.ts';
import { Model } from './quadtree-model.ts';

const box = (x: number, y: number, width = 0, height = width): Rect => ({ x, y, width, height });
const BOUNDS = box(0, 0, 64);
const ORIGIN = { x: 0, y: 0 };
const odd = (item: number) => item % 2 === 1;

function filled(boxes: Rect[], options?: QuadtreeOptions): Quadtree<number> {
  const tree = new Quadtree<number>(BOUNDS, options);
  boxes.forEach((each, item) => tree.insert(item, each));
  return tree;
}

function compare(tree: Quadtree<number>, model: Model, area: Rect, to: Vec2, test?: typeof odd): void {
  const passes = test ?? (() => true);
  deepStrictEqual(tree.inRect(area, test), model.inRect(area).filter(passes));
  deepStrictEqual(tree.atPoint(area, test), model.inRect(box(area.x, area.y)).filter(passes));
  deepStrictEqual(tree.inRadius(area, area.width, test), model.inRadius(area, area.width).filter(passes));
  for (const within of [area.height, Infinity]) {
    strictEqual(tree.nearest(to, { within, test }), model.byDistance(to, within).find(passes) ?? null);
  }
  const hits = tree.rayAll(area, to, test);
  deepStrictEqual(
    hits.map(({ item, distance }) => ({ item, distance })),
    model.rayAll(area, to).filter(({ item }) => passes(item)),
  );
  deepStrictEqual(tree.ray(area, to, test), hits[0] ?? null);
}

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const scaled = (min: number, max: number, step: number) => whole(min, max).map((n) => n * step);
const worlds: [string, fc.Arbitrary<number>, fc.Arbitrary<number>][] = [
  ['scattered boxes', scaled(0, 640, 0.1), scaled(0, 100, 0.1)],
  ['everything on one point', fc.constant(32), fc.constant(0)],
  ['boxes on split lines', scaled(0, 8, 8), scaled(0, 2, 8)],
  ['boxes of no size', whole(28, 36), fc.constant(0)],
  ['boxes outside the bounds', whole(-200, 200), whole(0, 60)],
  ['boxes covering all', fc.oneof(whole(0, 64), fc.constant(-1e30)), fc.oneof(whole(0, 8), fc.constant(2e30))],
  ['coordinates of 1e23', fc.oneof(whole(0, 64), scaled(-4, 4, 1e23)), fc.oneof(whole(0, 8), scaled(0, 2, 1e23))],
  [
    'every magnitude',
    fc.double({ min: -1e300, max: 1e300, noNaN: true }),
    fc.double({ min: 0, max: 1e300, noNaN: true }),
  ],
];
const anyOptions = fc.oneof(
  { weight: 3, arbitrary: fc.record({ maxObjects: whole(1, 5), maxDepth: fc.constantFrom(0, 1, 3, 8, 32) }) },
  { weight: 1, arbitrary: fc.record({ fixedDepth: whole(0, 3) }) },
);

describe('Quadtree against brute force', () => {
  it.each(worlds)('agrees through random operations on %s', (_, place, size) => {
    const step = fc.record({
      roll: whole(0, 99),
      item: whole(0, 39),
      area: fc.record({ x: place, y: place, width: size, height: size }),
      to: fc.record({ x: place, y: place }),
    });
    const property = fc.property(anyOptions, fc.array(step, { maxLength: 200, size: 'max' }), (options, steps) => {
      const tree = new Quadtree<number>(BOUNDS, options);
      const model = new Model();
      for (const { roll, item, area, to } of steps) {
        if (roll < 55) {
          tree[model.boxes.has(item) ? 'update' : 'insert'](item, area);
          model.boxes.set(item, area);
        } else if (roll < 75) strictEqual(tree.remove(item), model.boxes.delete(item));
        else if (roll < 97) compare(tree, model, area, to, odd(roll) ? odd : undefined);
        else if (roll === 97) tree.move(to);
        else if (roll === 98) tree.resize(8 * area.width, 8 * area.height);
        else {
          tree.clear();
          model.boxes.clear();
        }
        strictEqual(tree.has(item), model.boxes.has(item));
        strictEqual(tree.size, model.boxes.size);
      }
      deepStrictEqual(tree.all(), [...model.boxes.keys()]);
      const held = tree.nodes().reduce((sum, node) => sum + (node.leaf ? node.count : 0), 0);
      strictEqual(held, tree.size);
      for (const item of tree.all()) tree.remove(item);
      strictEqual(tree.nodes().length, 'fixedDepth' in options ? (4 ** (options.fixedDepth + 1) - 1) / 3 : 1);
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  it.each(hardSets)('agrees, with few nodes, on %s', (_, make) => {
    const sides = make(300);
    const model = new Model();
    for (let item = 0; item < 300; item++) {
      const [minX, minY, maxX, maxY] = sides.subarray(4 * item);
      model.boxes.set(item, box(minX, minY, maxX - minX, maxY - minY));
    }
    const boxes = [...model.boxes.values()];
    const tree = filled(boxes);
    ok(tree.nodes().length < 300);
    for (const item of [7, 151]) compare(tree, model, boxes[item], boxes[2 * item - 9]);
  });
});

describe('Quadtree', () => {
  it('keeps a pile on one point cheap to fill, update and empty', () => {
    const tree = filled(Array(30_000).fill(box(32, 32)));
    expect(tree.nodes()).toHaveLength(1 + 4 * 12);
    const start = performance.now();
    for (const item of tree.all()) tree.update(item, box(32, 32));
    for (const item of tree.all()) tree.remove(item);
    expect(performance.now() - start).toBeLessThan(2000);
    expect(tree.nodes()).toHaveLength(1);
  });

  it('says where a ray hits, and on which side', () => {
    const tree = filled([box(10, 0, 10), box(0, 0, 4), box(30, 2, 5)]);
    expect(tree.rayAll({ x: 2, y: 2 }, { x: 30, y: 2 })).toEqual([
      { item: 1, x: 2, y: 2, distance: 0, normalX: 0, normalY: 0 },
      { item: 0, x: 10, y: 2, distance: 8, normalX: -1, normalY: 0 },
      { item: 2, x: 30, y: 2, distance: 28, normalX: -1, normalY: 0 },
    ]);
    expect(tree.ray({ x: 15, y: 26 }, { x: 15, y: -6 })).toMatchObject({ y: 10, normalX: 0, normalY: 1 });
  });

  it('lists its nodes, and those under a rectangle', () => {
    const tree = filled([box(1, 1), box(20, 1), box(40, 40)], { maxObjects: 1 });
    const nodes = tree.nodes();
    expect(nodes.map((node) => node.count)).toEqual([3, 2, 1, 1, 0, 0, 0, 0, 1]);
    expect(nodes[3]).toEqual({ ...box(16, 0, 16), depth: 2, leaf: true, count: 1 });
    for (const area of [box(32, 32), box(1, 1, 20, 1), box(-9, -9, 1), BOUNDS]) {
      const under = nodes.filter((node) => rect.overlaps(node, area));
      expect(tree.childrenIn(area)).toEqual(under.filter((node) => node.depth === 1));
      expect(tree.leavesIn(area)).toEqual(under.filter((node) => node.leaf));
    }
  });

  it('moves and resizes its bounds, and leaves the boxes', () => {
    const tree = filled([box(1, 1)]);
    tree.move({ x: 100, y: 200 });
    tree.resize(8, 4);
    expect(tree.bounds).toEqual(box(100, 200, 8, 4));
    expect(tree.nodes()[0]).toMatchObject(tree.bounds);
    expect(tree.atPoint({ x: 1, y: 1 })).toEqual([0]);
  });

  it('answers queries from inside a test, and refuses changes there', () => {
    const tree = filled([box(0, 0, 2), box(9, 9, 2), box(10, 10, 2), box(40, 40, 2)], { maxObjects: 1 });
    const crowded = (item: number) =>
      tree.rayAll(ORIGIN, { x: 64, y: 64 }).length === 4 && tree.atPoint({ x: 10, y: 10 }, () => true).includes(item);
    expect(tree.inRect(BOUNDS, crowded)).toEqual([1, 2]);
    expect(tree.nearest(ORIGIN, { test: crowded })).toBe(1);
    expect(tree.rayAll({ x: 64, y: 64 }, ORIGIN, crowded).map((hit) => hit.item)).toEqual([2, 1]);
    expect(() => tree.inRect(BOUNDS, (item) => tree.remove(item))).toThrow(/remove\(\) was called from a query's test/);
    expect(tree.remove(0)).toBe(true);
  });

  it('refuses a bad box by name, and stays as it was', () => {
    const tree = filled([box(1, 1), box(40, 40)], { maxObjects: 1 });
    const state = () => [tree.all(), tree.nodes(), tree.bounds, tree.rayAll(ORIGIN, { x: 64, y: 64 })];
    const before = state();
    const bad = [box(NaN, 0), box(0, -Infinity), box(0, 0, Infinity), box(0, 0, 1, -1), box(1e308, 0, 1e308), null!];
    const calls = bad.flatMap((each) => [
      () => tree.insert(2, each),
      () => tree.update(0, each),
      () => tree.inRect(each),
      () => tree.leavesIn(each),
      () => new Quadtree(each),
    ]);
    calls.push(
      () => tree.insert(0, BOUNDS),
      () => tree.update(2, BOUNDS),
      () => tree.resize(-1, 1),
      () => tree.move({ x: NaN, y: 0 }),
      () => tree.inRadius(ORIGIN, -1),
      () => tree.nearest(ORIGIN, { within: NaN }),
      () => tree.atPoint(ORIGIN, {} as never),
      () => tree.ray({ x: -1e308, y: 0 }, { x: 1e308, y: 0 }),
    );
    for (const call of calls) expect(call).toThrow(GameError);
    expect(calls[0]).toThrow('Quadtree.insert() got the box { x: NaN, y: 0, width: 0, height: 0 } for 2.');
    expect(state()).toEqual(before);
  });

  it('refuses options that are unknown, out of range or at odds', () => {
    for (const options of [{ maxDeph: 2 }, { maxObjects: 0 }, { fixedDepth: 9 }, { fixedDepth: 2, maxDepth: 2 }]) {
      expect(() => new Quadtree(BOUNDS, options)).toThrow(GameError);
    }
  });
});
