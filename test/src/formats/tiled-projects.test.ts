import { describe, expect, it } from 'vitest';
import { cellBox } from '../../../src/formats/maps/grid.ts';
import { toLoadedMap } from '../../../src/formats/maps/loaded-map.ts';
import { objectBounds } from '../../../src/formats/maps/placement.ts';
import { solidBoxes } from '../../../src/formats/maps/solid-boxes.ts';
import { tileSource } from '../../../src/formats/maps/tiles.ts';
import type { TiledReading } from '../../../src/formats/tiled/read-tiled.ts';
import { BASE, mapIn, type Folder } from './fixtures.ts';
import { CLASSES, WORLD, member, worldMap } from './tiled-fixtures.ts';

const load = async (folder: Folder, options?: TiledReading) =>
  toLoadedMap(await mapIn(folder, { checkImages: true, ...options }));
const project = `${BASE}game.tiled-project`;

describe('class defaults', () => {
  it('reach the map, its layers, tilesets, tiles and objects, beneath what those state', async () => {
    const map = await load(CLASSES, { project });
    const [plain, rich, tile, other] = map.objects.map(({ properties }) => properties);
    const coin = { worth: 5, metal: 'Gold', sound: `${BASE}ding.wav`, glow: { color: '#102030ff', radius: 8 } };
    expect([map.properties, map.tilesets[0].properties]).toEqual([{ dark: true }, { dark: true }]);
    expect(solidBoxes(map)).toHaveLength(1);
    expect(plain).toEqual(coin);
    expect(rich).toEqual({
      ...{ ...coin, worth: 9, glow: { color: '#ff000080', radius: 8 } },
      lamps: [{ color: '#102030ff', radius: 1 }],
    });
    expect([tile, map.tilesets[0].tiles[1]?.properties]).toEqual([
      { ...coin, worth: 2 },
      { ...coin, worth: 2 },
    ]);
    expect(other).toEqual({ worth: 2, dark: true });
    expect(map.unsupported).toEqual([]);
  });

  it('are missed in a note, unless the game says that there are none', async () => {
    expect((await load(CLASSES)).unsupported).toEqual([expect.stringMatching(/"Coin".* Name it as `project`/)]);
    const map = await load(CLASSES, { project: false });
    expect([map.unsupported, map.objects[0].properties]).toEqual([[], {}]);
  });

  it('are checked against the types of their members', async () => {
    const withWorth = (value: unknown) => {
      const propertyTypes = [{ name: 'Coin', type: 'class', members: [member('worth', 'int', value)] }];
      return load({ ...CLASSES, 'game.tiled-project': { propertyTypes } }, { project });
    };
    expect((await withWorth('7')).objects[0].properties).toEqual({ worth: 7 });
    await expect(withWorth('n/a')).rejects.toThrow('member of class "Coin", "worth" should be a number, but is "n/a"');
  });

  it('are refused if they have no end', async () => {
    const holding = (name: string, inner: string) => ({
      name,
      type: 'class',
      members: ['a', 'b'].map((key) => member(key, 'class', {}, inner)),
    });
    const withTypes = (propertyTypes: object[]) =>
      load({ ...CLASSES, 'game.tiled-project': { propertyTypes } }, { project });
    await expect(withTypes([holding('A', 'B'), holding('B', 'A')])).rejects.toThrow(
      /tiled-project: the class "A" contains itself/,
    );
    await expect(withTypes(Array.from({ length: 30 }, (_, i) => holding(`C${i}`, `C${i + 1}`)))).rejects.toThrow(
      'over the limit',
    );
  });
});

describe('a world', () => {
  const withWorld = (world: object, more: Folder = {}): Folder => ({ ...WORLD, 'all.world': world, ...more });

  it('is one map with shared layers and tilesets, and ids that do not clash', async () => {
    const map = await load(WORLD);
    const cells = [...map.tileLayers[0].cells()].map(({ x, y, gid, flipH }) => [
      x,
      y,
      tileSource(map, gid)?.tileset.name,
      flipH,
    ]);
    expect(map.layers.map(({ name }) => name)).toEqual(['Ground', 'Things']);
    expect(map.tilesets.map(({ name }) => name)).toEqual(['shared', 'own']);
    expect(cells).toEqual([
      [-2, 1, 'shared', false],
      [0, 1, 'own', false],
      [1, 1, 'shared', true],
    ]);
    expect(map.objects).toMatchObject([
      { id: 1, x: -28, y: 20, level: 'maps/west.tmj', properties: { self: 1 } },
      { id: 2, x: 4, y: 20, level: 'maps/east.tmj', properties: { self: 2 } },
    ]);
    expect(map.levels?.[0]).toMatchObject({
      x: -32,
      y: 16,
      width: 32,
      neighbours: [{ name: 'maps/east.tmj', side: 'e' }],
    });
  });

  it('gives one map at the origin', async () => {
    const map = await load({ ...WORLD, 'maps/east.tmj': '' }, { level: 'west' });
    expect(map.objects).toMatchObject([{ x: 4, y: 4 }]);
    expect(map.levels).toMatchObject([{ x: 0, worldX: -32, neighbours: [{ side: 'e' }] }]);
    await expect(load(WORLD, { level: 'maps/wist.tmj' })).rejects.toThrow('Did you mean "maps/west.tmj"?');
  });

  it.each(['orthogonal', 'isometric', 'staggered', 'hexagonal'])(
    'puts %s cells and objects where each map has them',
    async (orientation) => {
      const places = [
        [0, 0],
        [48, 24],
        [-37, 101],
        [0, 0],
      ];
      const parts = places.map((_, i) =>
        worldMap([1, ...Array(2 * i + 1).fill(0)], { orientation, hexsidelength: 8, height: i + 1 }),
      );
      const files = Object.fromEntries(parts.map((part, i) => [`maps/${i}.tmj`, part]));
      const spots = (map: Awaited<ReturnType<typeof load>>, [x, y] = [0, 0]) =>
        map.layers.flatMap((layer) => {
          const boxes = layer.kind === 'objects' ? layer.objects.map((object) => objectBounds(map, object)) : [];
          for (const cell of map.tileLayers.find(({ id }) => id === layer.id && layer.kind === 'tiles')?.cells() ?? [])
            boxes.push(cellBox(map, cell.x, cell.y));
          return boxes.map((box) => `${layer.kind} ${box.x + layer.offset.x + x} ${box.y + layer.offset.y + y}`);
        });
      const folder = withWorld({ maps: places.map(([x, y], i) => ({ fileName: `maps/${i}.tmj`, x, y })) }, files);
      const alone = await Promise.all(
        places.map(async (place, i) => spots(await load(folder, { level: `${i}` }), place as [number, number])),
      );
      expect(spots(await load(folder)).sort()).toEqual(alone.flat().sort());
    },
  );

  it('places the files that the game names by its patterns, and says that it cannot find them itself', async () => {
    const patterns = [{ regexp: 'p(-?\\d+)_(\\d+)\\.tmj', multiplierX: 32, multiplierY: 16, offsetY: 160 }];
    const folder = withWorld({ type: 'world', patterns }, { 'p-1_2.tmj': worldMap([0, 0], { tilesets: [] }) });
    expect((await load(folder, { levels: ['p-1_2.tmj'] })).levels).toMatchObject([{ x: -32, y: 192 }]);
    await expect(load(folder)).rejects.toThrow(/cannot list the files of a folder\.\nName their files/);
    await expect(load(folder, { level: 'p1' })).rejects.toThrow('no pattern that fits it');
    const endless = withWorld({ type: 'world', patterns: [{ regexp: '(a+)+_(\\d+)' }] }, {});
    await expect(load(endless, { level: 'a'.repeat(60) })).rejects.toThrow('no repeat inside a repeated group');
  });

  it('is refused if its grids differ, and a lone map has no levels', async () => {
    const folder = { ...WORLD, 'maps/west.tmj': worldMap([1, 0], { tilewidth: 8 }) };
    await expect(load(folder)).rejects.toThrow('cells of 8 × 16 and "maps/east.tmj" has orthogonal cells of 16 × 16');
    await expect(load(CLASSES, { level: 'a' })).rejects.toThrow('it is one map');
  });
});
