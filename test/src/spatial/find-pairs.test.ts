import { deepStrictEqual } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { GameError } from '../../../src/errors/errors.ts';
import { findPairs } from '../../../src/spatial/find-pairs.ts';
import { mixedBoxes } from './box-sets.ts';
import { brutePairs, pairKeys } from './brute-force.ts';

describe('findPairs', () => {
  it('agrees with brute force', () => {
    const boxes = mixedBoxes(3000);
    deepStrictEqual(pairKeys(findPairs(boxes)), brutePairs(boxes));
  });

  it('counts boxes that touch at a corner', () => {
    expect([...findPairs(new Float32Array([0, 0, 1, 1, 5, 5, 6, 6, 1, 1, 2, 2]))]).toEqual([0, 2]);
  });

  it('finds nothing among no boxes, or one as large as a box can be', () => {
    expect(findPairs(new Float32Array(0))).toHaveLength(0);
    expect(findPairs(new Float32Array([-3.4e38, -3.4e38, 3.4e38, 3.4e38]))).toHaveLength(0);
  });

  it('returns an array that later calls leave alone', () => {
    const pairs = findPairs(new Float32Array(8));
    findPairs(mixedBoxes(500));
    expect([...pairs]).toEqual([0, 1]);
    expect(pairs.buffer.byteLength).toBe(8);
  });

  it('takes an array from another realm', () => {
    expect([...findPairs(runInNewContext('new Float32Array(8)') as Float32Array)]).toEqual([0, 1]);
  });

  const second = (...box: number[]): Float32Array => new Float32Array([0, 0, 1, 1, ...box]);

  it.each<[string, unknown, RegExp]>([
    ['a plain array', [0, 0, 1, 1], /expects a Float32Array, but got Array/],
    ['doubles', new Float64Array(4), /but got Float64Array/],
    ['nothing', undefined, /but got Undefined/],
    ['a partial box', new Float32Array(6), /6 numbers, which is not a multiple of 4/],
    ['NaN', second(0, NaN, 1, 1), /box 1 with a minY of NaN/],
    ['infinity', second(0, 0, Infinity, 1), /box 1 with a maxX of Infinity/],
    ['a box at infinity', second(-Infinity, 0, -Infinity, 1), /box 1 with a minX of -Infinity/],
    ['a box that is inside out', second(0, 5, 1, 4), /box 1 with its minY \(5\) above its maxY \(4\)/],
  ])('refuses %s', (_, boxes, message) => {
    expect(() => findPairs(boxes as Float32Array)).toThrow(GameError);
    expect(() => findPairs(boxes as Float32Array)).toThrow(message);
  });
});
