import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GameError } from '../../../src/errors/errors.ts';
import { FlatTree } from '../../../src/spatial/flat-tree.ts';
import type { FlatTreeOptions } from '../../../src/spatial/tree-options.ts';
import { clusteredBoxes, makeBoxes, mixedBoxes, uniformBoxes } from './box-sets.ts';
import { brutePairs, bruteSearch, pairKeys } from './brute-force.ts';
import { hardSets } from './hard-sets.ts';

const sets: typeof hardSets = [
  ['uniform boxes', uniformBoxes],
  ['clustered boxes', clusteredBoxes],
  ['mixed boxes', mixedBoxes],
  ...hardSets,
];

function built(boxes: Float32Array, options?: FlatTreeOptions): FlatTree {
  const tree = new FlatTree(options);
  tree.build(boxes, boxes.length / 4);
  return tree;
}

function checkSearch(tree: FlatTree, boxes: Float32Array, area: readonly number[]): void {
  deepStrictEqual(tree.search(area[0], area[1], area[2], area[3]).slice().sort(), bruteSearch(boxes, area));
}

function rectangles(coordinate: fc.Arbitrary<number>): fc.Arbitrary<number[]> {
  return fc
    .tuple(coordinate, coordinate, coordinate, coordinate)
    .map(([a, b, c, d]) => [Math.min(a, b), Math.min(c, d), Math.max(a, b), Math.max(c, d)]);
}

describe('FlatTree against brute force', () => {
  const whole = fc.integer({ min: -32, max: 32 });
  const size = fc.nat(4);
  const tile = fc.tuple(whole, whole, size, size).map(([x, y, width, height]) => [x, y, x + width, y + height]);
  const wild = rectangles(fc.oneof(whole, fc.float({ noNaN: true, noDefaultInfinity: true })));
  const boxSets = fc
    .constantFrom(tile, wild, fc.oneof({ arbitrary: tile, weight: 9 }, { arbitrary: wild, weight: 1 }))
    .chain((box) => fc.array(box, { maxLength: 150, size: 'max' }))
    .map((boxes) => new Float32Array(boxes.flat()));
  const areas = fc.array(fc.oneof(tile, rectangles(fc.oneof(whole, fc.double({ noNaN: true })))), { minLength: 4 });
  const options = fc.oneof(
    fc.record({ maxObjects: fc.integer({ min: 1, max: 40 }), maxDepth: fc.nat(12) }, { requiredKeys: [] }),
    fc.record({ fixedDepth: fc.nat(4) }),
  );

  it('agrees on any boxes, with any options, whatever it held before', () => {
    const property = fc.property(boxSets, areas, options, (boxes, searches, chosen) => {
      const tree = built(uniformBoxes(40), chosen);
      tree.pairs();
      tree.search(0, 0, 200, 200);
      tree.build(boxes, boxes.length / 4);
      deepStrictEqual(pairKeys(tree.pairs()), brutePairs(boxes));
      for (const area of searches) checkSearch(tree, boxes, area);
    });
    fc.assert(property, { seed: 1, numRuns: 250 });
  });

  it.each(sets)('agrees on %s', (_, make) => {
    const boxes = make(1200);
    const expected = brutePairs(boxes);
    for (const chosen of [{}, { maxObjects: 6 }, { maxDepth: 0 }, { fixedDepth: 3 }]) {
      const tree = built(boxes, chosen);
      deepStrictEqual(pairKeys(tree.pairs()), expected);
      checkSearch(tree, boxes, [-Infinity, -Infinity, Infinity, Infinity]);
      for (let at = 0; at < boxes.length; at += 400) checkSearch(tree, boxes, [...boxes.subarray(at, at + 4)]);
    }
  });

  it('reports a pair once when it spans several over-full leaves', () => {
    const boxes = makeBoxes(1100, (i) => (i % 100 ? [0, i, 100, 1] : [i / 20, 0, 30, 1e4]));
    deepStrictEqual(pairKeys(built(boxes, { fixedDepth: 1 }).pairs()), brutePairs(boxes));
  });

  it.each([0, 1, 2, 32, 33, 65, 1100])('pairs all of %i boxes on one point', (count) => {
    const boxes = new Float32Array(4 * count).fill(5);
    deepStrictEqual(pairKeys(built(boxes).pairs()), brutePairs(boxes));
  });
});

describe('FlatTree memory', () => {
  it('keeps a crowd on one point in one leaf', () => {
    const tree = built(new Float32Array(4 * 50_000));
    expect(tree.leaves()).toHaveLength(4);
    expect(tree.search(0, 0, 0, 0)).toHaveLength(50_000);
  });

  it('holds under 80 bytes a box, and no more after a rebuild', () => {
    const boxes = uniformBoxes(20_000);
    const tree = built(boxes);
    const { buffer } = tree.pairs();
    const { bytes } = tree;
    expect(bytes / 20_000).toBeLessThan(80);
    tree.build(boxes, 20_000);
    expect(tree.pairs().buffer).toBe(buffer);
    expect(tree.bytes).toBe(bytes);
  });
});

describe('FlatTree', () => {
  it('is empty before the first build', () => {
    const tree = new FlatTree();
    expect([...tree.pairs(), ...tree.search(0, 0, 1, 1), ...tree.leaves()]).toEqual([]);
  });

  it('ignores boxes past the count', () => {
    const tree = new FlatTree();
    tree.build(new Float32Array(12), 2);
    expect([...tree.pairs()]).toEqual([0, 1]);
  });

  it('gives pairs in an order that does not depend on earlier builds', () => {
    const boxes = clusteredBoxes(3000);
    const used = built(mixedBoxes(5000));
    used.pairs();
    used.build(boxes, 3000);
    deepStrictEqual(used.pairs(), built(boxes).pairs());
  });

  it('leaves the pairs intact during a search', () => {
    const tree = built(uniformBoxes(500));
    const pairs = tree.pairs();
    const before = pairs.slice();
    tree.search(0, 0, 1e4, 1e4);
    deepStrictEqual(pairs, before);
  });

  it('searches in double precision', () => {
    const tree = built(new Float32Array([0, 0, 1, 1]));
    expect(tree.search(1, 1, 2, 2)).toHaveLength(1);
    expect(tree.search(1 + Number.EPSILON, 1, 2, 2)).toHaveLength(0);
  });

  it('finds nothing in a rectangle that is inside out or not a number', () => {
    const tree = built(new Float32Array([0, 0, 9, 9]));
    expect([...tree.search(5, 5, 4, 6), ...tree.search(NaN, 0, 9, 9)]).toEqual([]);
  });

  it('has leaves that tile the rectangle around the boxes', () => {
    const boxes = clusteredBoxes(3000);
    const [, , width, height] = built(boxes, { maxDepth: 0 })
      .leaves()
      .map((value, side, all) => (side < 2 ? value : value - all[side - 2]));
    const leaves = built(boxes, { maxObjects: 16 }).leaves();
    let area = 0;
    for (let at = 0; at < leaves.length; at += 4) {
      area += (leaves[at + 2] - leaves[at]) * (leaves[at + 3] - leaves[at + 1]);
    }
    expect(leaves.length / 4).toBeGreaterThan(3000 / 16);
    expect(area / (width * height)).toBeCloseTo(1, 5);
  });

  it('builds every leaf of a fixed depth', () => {
    const leaves = built(new Float32Array([0, 0, 8, 4]), { fixedDepth: 1 }).leaves();
    expect([...leaves]).toEqual([0, 0, 4, 2, 4, 0, 8, 2, 0, 2, 4, 4, 4, 2, 8, 4]);
  });

  it('stops at the greatest depth', () => {
    expect(built(uniformBoxes(3000), { maxObjects: 1, maxDepth: 2 }).leaves()).toHaveLength(4 * 16);
  });

  it.each([{ maxObjects: 0 }, { maxDepth: 1.5 }, { fixedDepth: 11 }])('refuses the option %o', (options) => {
    expect(() => new FlatTree(options)).toThrow(GameError);
    expect(() => new FlatTree(options)).toThrow(Object.keys(options)[0]);
  });
});
