import { describe, expect, it } from 'vitest';
import { tileSource } from '../../../src/formats/maps/tiles.ts';
import { sizeInHeader } from '../../../src/formats/reading/image-size.ts';
import { BASE, SHEET, mapIn, png, smallMap, type Folder } from './fixtures.ts';

const SIZED = { ...SHEET, imagewidth: 64, imageheight: 32 };
const load = (data: number[], tilesets: object[], files: Folder = {}, layer: object = {}) =>
  mapIn({ ...smallMap({ data, ...layer }, { tilesets }), 'sheet.png': png(64, 32), ...files }, { checkImages: true });

describe('an image of another size than is stated', () => {
  it('is cut as Tiled cuts it, with a note of both sizes', async () => {
    const map = await load([3, 8, 0, 0], [{ ...SHEET, imagewidth: 32, imageheight: 32, columns: 2, tilecount: 4 }]);
    expect([tileSource(map, 3), tileSource(map, 8)]).toMatchObject([
      { x: 32, y: 0 },
      { x: 48, y: 16 },
    ]);
    expect(map.unsupported).toEqual([expect.stringContaining('sheet.png is 64 × 32, but is stated as 32 × 32')]);
  });

  it('is drawn whole in a collection, unless the tile is a part of it', async () => {
    const picture = { image: 'sheet.png', imagewidth: 16, imageheight: 16 };
    const map = await load(
      [1, 2, 0, 0],
      [
        {
          firstgid: 1,
          tiles: [
            { id: 0, ...picture },
            { id: 1, ...picture, width: 8 },
          ],
        },
      ],
    );
    expect([tileSource(map, 1), tileSource(map, 2)]).toMatchObject([
      { width: 64, height: 32 },
      { width: 8, height: 16 },
    ]);
  });

  it('loses the tiles that it no longer has, but no collision shape', async () => {
    const tiles = [{ id: 5, objectgroup: { objects: [{ width: 4, height: 4 }] } }];
    const map = await load([6, 8, 0, 0], [{ ...SIZED, tiles }], { 'sheet.png': png(64, 16) });
    expect([6, 8].map((gid) => tileSource(map, gid) !== undefined)).toEqual([true, false]);
  });
});

describe.each<[string, object, Folder, string]>([
  ['a missing tileset', { source: 'gone.tsx' }, {}, '404'],
  ['a damaged tileset', { source: 'bad.tsx' }, { 'bad.tsx': '<tileset' }, 'not valid XML'],
  ['a missing image', { ...SIZED, image: 'gone.png' }, {}, '404'],
  ['an unsized image', { image: 'gone.png', tilewidth: 16, tileheight: 16 }, {}, '404'],
  ['an SVG', { ...SIZED, image: 'a.svg' }, { 'a.svg': '<svg/>' }, 'it is an SVG'],
  ["a collection's image on another machine", { tiles: [{ id: 0, image: 'C:\\a.png' }] }, {}, 'absolute path'],
])('%s', (_, tileset, files, cause) => {
  const tilesets = [SIZED, { ...tileset, firstgid: 9 }];

  it('is left out with a note if the map does not use it', async () => {
    const map = await load([1, 0, 0, 0], tilesets, files);
    expect(map.images).toEqual([`${BASE}sheet.png`]);
    expect(map.unsupported).toEqual([expect.stringMatching(`${cause}.* does not use it`)]);
  });

  it('refuses a map that does', () => expect(load([9, 0, 0, 0], tilesets, files)).rejects.toThrow(cause));
});

it("needs an animation's images, but not those of a hidden layer, nor Tiled's built-in tileset", async () => {
  const tiles = ['sheet', 'gone'].map((name, id) => ({
    id,
    image: `${name}.png`,
    animation: [{ tileid: 1, duration: 9 }],
  }));
  await expect(load([1, 0, 0, 0], [{ firstgid: 1, tiles }])).rejects.toThrow('gone.png');
  expect((await load([1, 0, 0, 0], [{ ...SIZED, image: 'gone.png' }], {}, { visible: false })).images).toEqual([]);
  const { unsupported } = await load([1, 0, 0, 0], [SIZED, { firstgid: 9, source: ':/automap-tiles.tsx' }]);
  expect(unsupported).toEqual([expect.stringContaining('built into Tiled')]);
});

const JPEG_FRAME = 'ffc0001108 0003 0005 03';

it.each([
  ['GIF', '474946383961 0500 0300'],
  ['BMP, top down', '424d 00000000 00000000 00000000 28000000 05000000 fdffffff'],
  ['BMP of OS/2', '424d 00000000 00000000 00000000 0c000000 0500 0300'],
  ['JPEG with fill bytes', `ffd8 ffe00002 ff ${JPEG_FRAME}`],
  [
    'JPEG with a quarter turn',
    'ffd8 ffe1001e 457869660000 4d4d002a00000008 0001 011200030000000100060000 ffc0001108 0005 0003',
  ],
  ['lossless WebP', '52494646 00000000 57454250 5650384c 00000000 2f 04800000'],
  [
    'AVIF with a thumbnail',
    '00000000 6674797061766966 00000014 69737065 00000000 00000001 00000001 00000014 69737065 00000000 00000005 00000003',
  ],
  ['Aseprite', '00010000 e0a5 0100 0500 0300'],
])('measures a %s, and takes a part of its header for damage', (_, hex) => {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  expect(sizeInHeader(bytes)).toEqual({ width: 5, height: 3 });
  expect(sizeInHeader(bytes.subarray(0, 9))).toBeUndefined();
});
