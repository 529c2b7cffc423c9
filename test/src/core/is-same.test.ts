import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { isSame } from '../../../src/core/values/is-same.ts';

const leaves = () => [0, -0, NaN, '', '0', null, undefined, false, [], {}];
const values = () => [
  ...leaves(),
  ...leaves().flatMap((leaf) => [[leaf], [leaf, 1], { 0: leaf }, { a: leaf }, { a: leaf, b: 1 }, { b: 1, a: leaf }]),
  { length: 0 },
  { constructor: Object },
];

it("compares plain values as Node's own deep comparison does", () => {
  const pairs = values().flatMap((a) => values().map((b) => [a, b]));
  expect(pairs.filter(([a, b]) => isSame(a, b) !== isDeepStrictEqual(a, b))).toEqual([]);
});
