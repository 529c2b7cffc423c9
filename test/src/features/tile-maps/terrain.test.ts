import { gridMap, tiledMap, type WritableTiles } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { noise } from '../../../games/tile-sheet.ts';
import { filesOf, mapOf, onMap } from './rig.ts';

const SIDE = 20;
const AROUND = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
];
const each = <T>(at: (column: number, row: number) => T) =>
  Array.from({ length: SIDE }, (_, row) => Array.from({ length: SIDE }, (_, column) => at(column, row)));
const gidsOf = (map: WritableTiles) => each((column, row) => map.get('ground', column, row));

/** A Tiled tileset of 128 tiles, in which tile `n` shows `patterns[n]`. */
function tilesetOf(type: string, patterns: number[][], more: object = {}, colors = ['Rock']) {
  const wangtiles = patterns.flatMap((wangid, tileid) => (wangid.some(Boolean) ? { tileid, wangid } : []));
  const wangsets = [
    {
      name: 'Cave',
      type,
      tile: -1,
      wangtiles,
      colors: colors.map((name) => ({ name, color: '#ff0000', probability: 1, tile: -1 })),
    },
  ];
  return { type: 'tileset', name: 'cave', image: 'blocks.png', tilewidth: 8, tileheight: 8, wangsets, ...more };
}

const bits = (number: number) => Array.from({ length: 8 }, (_, place) => (number >> place) & 1);
const ALL = Array.from({ length: 256 }, (_, number) => bits(number));
const BLOB = ALL.filter((p) => p.every((on, place) => !on || place % 2 === 0 || (p[place - 1] && p[(place + 1) % 8])));
const EDGES = ALL.filter((p) => p.every((on, place) => !on || place % 2 === 0));
const CORNERS = ALL.filter((p) => p.every((on, place) => !on || place % 2 === 1));

const withTileset = (tileset: object) =>
  gridMap('map', {
    tileset: filesOf({ 'cave.tsj': tileset })('cave.tsj'),
    columns: SIDE,
    rows: SIDE,
    layers: ['ground'],
  });

describe.each([
  ['mixed', BLOB],
  ['edge', EDGES],
] as const)('a set that is %s', (type, patterns) => {
  it('gives each cell the tile that its neighbours call for, however it was painted', async () => {
    const { tick } = await onMap(withTileset(tilesetOf(type, patterns, { tiles: [{ id: 0, type: 'Rock' }] })));
    const rock = each((column, row) => noise(column, row) < 0.6);
    const expected = () =>
      each((column, row) => {
        const near = AROUND.map(([x, y]) => rock[row + y]?.[column + x] ?? true);
        const wanted = near.map(
          (on, place) => +(place % 2 ? type === 'mixed' && on && near[place - 1] && near[(place + 1) % 8] : on),
        );
        return rock[row][column] ? patterns.findIndex((pattern) => pattern.join() === wanted.join()) + 1 : 0;
      });
    expect(
      await tick(
        (map) => (map.paintArea('ground', map.area, (column, row) => (rock[row][column] ? 'Rock' : null)), gidsOf(map)),
      ),
    ).toEqual(expected());
    for (let round = 0; round < 5; round++) {
      const painted = await tick((map) => {
        for (let n = 0; n < 30; n++) {
          const [column, row] = [1, 2].map((axis) => Math.floor(noise(round, n, axis) * SIDE));
          rock[row][column] = !rock[row][column];
          map.paint('ground', column, row, rock[row][column] ? 'Cave/Rock' : null);
        }
        map.paintArea('ground', { column: 3 * round, row: 7, columns: 2, rows: 2 }, null);
        for (const row of [7, 8]) rock[row].fill(false, 3 * round, 3 * round + 2);
        return [gidsOf(map), each((column, row) => map.terrain('ground', column, row) === 'Rock')];
      });
      expect(painted).toEqual([expected(), rock]);
    }
  });
});

it("paints the corners of a corner set, in a Tiled map, as Tiled's brush does", async () => {
  const layers = [{ type: 'tilelayer', name: 'ground', width: SIDE, height: SIDE, data: Array(SIDE * SIDE).fill(0) }];
  const patterns = [...CORNERS.map((pattern) => pattern.map((on, place) => (place % 2 ? on + 1 : 0)))];
  const tilesets = [{ firstgid: 1, ...tilesetOf('corner', patterns, {}, ['Sea', 'Land']) }];
  const file = {
    type: 'map',
    orientation: 'orthogonal',
    width: SIDE,
    height: SIDE,
    tilewidth: 8,
    tileheight: 8,
    tilesets,
    layers,
  };
  const { tick } = await onMap(tiledMap('map', filesOf({ 'map.tmj': file })('map.tmj')));
  const land = Array.from({ length: SIDE + 1 }, () => Array(SIDE + 1).fill(0));
  const painted = await tick((map) => {
    map.paintArea('ground', map.area, 'Sea');
    for (let n = 0; n < 120; n++) {
      const [column, row, on] = [SIDE, SIDE, 2].map((size, axis) => Math.floor(noise(n, axis) * size));
      map.paint('ground', column, row, on ? 'Land' : 'Sea');
      for (const line of land.slice(row, row + 2)) line.fill(on, column, column + 2);
    }
    return gidsOf(map);
  });
  const cornersAt = (x: number, y: number) =>
    [0, land[y][x + 1], 0, land[y + 1][x + 1], 0, land[y + 1][x], 0, land[y][x]].join();
  expect(painted).toEqual(
    each((column, row) => CORNERS.findIndex((pattern) => pattern.join() === cornersAt(column, row)) + 1),
  );
});

it('picks among tiles that fit alike by their probabilities, and by the cell alone', async () => {
  const tiles = [
    { id: 1, probability: 0.25 },
    { id: 2, probability: 0 },
  ];
  const { tick } = await onMap(withTileset(tilesetOf('mixed', [bits(255), bits(255), bits(255)], { tiles })));
  const first = await tick((map) => (map.paintArea('ground', map.area, 'Rock'), gidsOf(map)));
  const count = (gid: number) => first.flat().filter((each) => each === gid).length;
  expect([count(2) > 50 && count(2) < 110, count(3)]).toEqual([true, 0]);
  const again = await tick((map) => {
    map.fill('ground', map.area, 0);
    each((column, row) => map.paint('ground', SIDE - 1 - column, row, 'Rock'));
    return gidsOf(map);
  });
  expect(again).toEqual(first);
});

it('joins the terrains that a game describes, and takes the nearest tile where none fits', async () => {
  const terrains = { stone: { 1: '', 2: 'e', 3: 'e w', 4: 'w' }, gold: { 9: '', 10: 'e, W' } };
  const { tick } = await onMap(mapOf({ terrains }));
  const row = await tick((map) => {
    ['stone', null, 'stone', 'stone', 'gold', 'stone'].forEach((terrain, at) =>
      map.paint('ground', at + 1, 5, terrain),
    );
    map.paint('ground', 1, 6, 'stone');
    return [1, 2, 3, 4, 5, 6].map((column) => map.get('ground', column, 5));
  });
  expect(row).toEqual([1, 0, 2, 3, 10, 4]);
  await expect(tick((map) => map.paint('ground', 0, 0, 'ston'))).rejects.toThrow('Did you mean "stone"?');
});
