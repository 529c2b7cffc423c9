import { atlas, gridMap, type GridMapOptions } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { sheet } from '../../../games/tile-sheet.ts';
import { filesOf, mapOf, onMap } from './rig.ts';

async function cellsOf(text: string | Uint8Array, empty?: 0 | -1) {
  const layers = [{ name: 'ground', cells: filesOf({ 'level.csv': text })('level.csv'), empty }];
  const { tick } = await onMap(mapOf({ columns: undefined, rows: undefined, layers }));
  return tick((map) =>
    Array.from({ length: map.area.rows }, (_, row) =>
      Array.from(
        { length: map.area.columns },
        (_, column) => map.get('ground', column, row) * (map.flips('ground', column, row).flipH ? -1 : 1),
      ),
    ),
  );
}

describe('a CSV file', () => {
  it.each([
    ['as Tiled exports it', '-1,0,4\n2,-1,-1\n'],
    ['with a mark, CRLF and trailing commas', '\ufeff-1,0,4,\r\n2,-1,-1,\r\n\r\n'],
    ['from a spreadsheet', 'sep=;\n"-1";"0,0";"4"\n2;;\n;;\n'],
    ['with tabs', '-1\t0\t4\n2\t\t-1'],
    ['with spaces', ' -1  0  4\n  2 -1 -1'],
    ['in UTF-16', Buffer.from('\ufeff-1,0,4\n2,-1,-1', 'utf16le')],
  ])('is read %s', async (_, text) =>
    expect(await cellsOf(text)).toEqual([
      [0, 1, 5],
      [3, 0, 0],
    ]),
  );

  it('has flips, and counts as its layer says', async () => {
    expect(await cellsOf('-1,-2147483646')).toEqual([[0, -3]]);
    expect([await cellsOf('0,2', 0), await cellsOf('0,2', -1)]).toEqual([[[0, 2]], [[1, 3]]]);
  });

  it.each([
    ['0,1\n1,0', undefined, /level\.csv: it has no -1.*\n.*`empty: 0`/],
    ['-1,1', 0, 'its layer has `empty: 0`'],
    ['-1,1\n2,wall', undefined, 'line 2 has "wall" in column 2'],
    ['-1,1.5', undefined, 'line 1 has "1.5" in column 2'],
    ['-1,1\n-1,32', undefined, 'column 1 of row 1 in the layer "ground" has the gid 33, but the tileset has 32 tiles'],
    [' \n', undefined, 'it has no cells'],
    ['<map version="1.0"></map>', undefined, 'it is a Tiled map, where CSV was expected'],
  ] as const)('is refused with its cause: %j', (text, empty, message) =>
    expect(cellsOf(text, empty)).rejects.toThrow(message),
  );
});

it('gives what was described to `read`, as a map of any other kind', async () => {
  const map = gridMap('map', {
    tileset: sheet,
    legend: { '#': 2, '🌲': 9 },
    layers: [{ name: 'ground', cells: ['🌲 #', '##'], oneWay: true, parallax: { x: 0.5, y: 1 } }, 'above'],
    tiles: { 9: { animation: { frames: [9, 10], fps: 4 } } },
  });
  let read: any;
  await onMap(map, {}, (context) => void (read = context.read(map)));
  expect(read).toMatchObject({
    width: 3,
    height: 2,
    tileWidth: 16,
    tileLayers: [{ properties: { oneWay: true }, parallax: { x: 0.5 } }, { name: 'above' }],
  });
  expect([...read.tileLayers[0].cells()].map(({ x, y, gid }) => [x, y, gid].join())).toEqual([
    '0,0,9',
    '2,0,2',
    '0,1,2',
    '1,1,2',
  ]);
  expect(read.tilesets[0].tiles[8].animation).toEqual([
    { gid: 9, duration: 250 },
    { gid: 10, duration: 250 },
  ]);
});

it('names what is wrong with a description', async () => {
  const slips: [Partial<Record<keyof GridMapOptions | 'width', unknown>>, string][] = [
    [{ tileset: atlas('hero', 'hero.json') }, 'Pass what spriteSheet() returned'],
    [{ layers: [] }, "layers: ['ground']"],
    [{ layers: ['a', 'a'] }, 'two layers named "a"'],
    [{ rows: undefined }, 'has no size'],
    [{ width: 3 }, 'has no option "width"'],
    [{ orientation: 'hex' }, '"hexagonal"'],
    [{ layers: [{ name: 'a', cells: ['#'] }] }, "Add legend: { '#': gid }"],
    [{ layers: [{ name: 'a', cells: [1, 2] }] }, 'an array of rows'],
    [{ layers: [{ name: 'a', cells: [[1, -1]] }] }, 'The gid in column 1 and row 0'],
    [{ tiles: { 0: { solid: true } } }, 'A gid in `tiles`'],
    [
      {
        tiles: {
          1: {
            shape: [
              [0, 0],
              [1, 1],
            ],
          },
        },
      },
      'each as { x, y }',
    ],
    [{ terrains: { rock: { 1: 'north' } } }, 'joins at "north"'],
  ];
  for (const [options, message] of slips) expect(() => mapOf(options as never)).toThrow(message);
  await expect(onMap(mapOf({ tileset: sheet.url }))).rejects.toThrow('Give `tileset` a spriteSheet(');
  await expect(onMap(mapOf({ tiles: { 99: { solid: true } } }))).rejects.toThrow('`tiles` names the gid 99');
  await expect(onMap(mapOf({ columns: 1, layers: [{ name: 'a', cells: [[1, 1]] }] }))).rejects.toThrow(
    "more than the map's `columns`",
  );
  await expect(onMap(mapOf({ columns: 60_000, rows: 60_000 }))).rejects.toThrow('over the limit');
});
