import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solidBoxes, type SolidRule } from '../../../src/formats/maps/solid-boxes.ts';
import { D, SHEET, V, mapIn, smallMap } from './fixtures.ts';

const flag = (name: string, value = true) => ({ properties: [{ name, type: 'bool', value }] });
const tiles = [
  { id: 1, ...flag('solid') },
  { id: 2, ...flag('oneWay') },
  { id: 3, objectgroup: { objects: [{ x: 0, y: 12, width: 16, height: 4 }] } },
  { id: 4, ...flag('solid', false) },
];

async function boxes(rows: number[][], layer: object = {}, rule?: SolidRule) {
  const size = { width: rows[0].length, height: rows.length, tilesets: [{ ...SHEET, tiles }] };
  const map = await mapIn(smallMap({ data: rows.flat(), ...layer }, size));
  return solidBoxes(map, rule).map(({ x, y, width, height, oneWay }) => [x, y, width, height, ...(oneWay ? [1] : [])]);
}

it('takes solidity from the tile or the layer, and lets either refuse it', async () => {
  expect(await boxes([[1, 2, 5]])).toEqual([[16, 0, 16, 16]]);
  expect(await boxes([[1, 2, 5]], { ...flag('Solid'), offsetx: 0.5, visible: false })).toEqual([[0.5, 0, 32, 16]]);
  expect(await boxes([[2, 3, 4]], flag('solid', false))).toEqual([]);
  expect(await boxes([[1, 2]], {}, (_layer, _tile, gid) => gid === 1)).toEqual([[0, 0, 16, 16]]);
});

it('joins one-way tiles along a row only', async () => {
  expect(
    await boxes([
      [3, 3, 2],
      [3, 3, 2],
    ]),
  ).toEqual([
    [0, 0, 32, 16, 1],
    [32, 0, 16, 32],
    [0, 16, 32, 16, 1],
  ]);
});

it('flips collision shapes with their tile, and joins them', async () => {
  expect(
    await boxes([
      [4, 4, D + 4],
      [V + 4, V + 4, D + 4],
    ]),
  ).toEqual([
    [44, 0, 4, 32],
    [0, 12, 32, 8],
  ]);
});

it('covers each solid cell exactly once', async () => {
  const row = fc.array(fc.constantFrom(0, 2, 2), { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6 }), async (rows) => {
    const covered = rows.map((cells) => cells.map(() => 0));
    for (const [x, y, width, height] of await boxes(rows)) {
      for (let j = y; j < y + height; j += 16) for (let i = x; i < x + width; i += 16) covered[j / 16][i / 16] += 2;
    }
    expect(covered).toEqual(rows);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
