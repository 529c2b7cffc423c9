import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toLoadedMap } from '../../../src/formats/maps/loaded-map.ts';
import type { LdtkMapOptions } from '../../../src/formats/maps/map-options.ts';
import { objectBounds } from '../../../src/formats/maps/placement.ts';
import { solidBoxes } from '../../../src/formats/maps/solid-boxes.ts';
import { tileOf, tileSource } from '../../../src/formats/maps/tiles.ts';
import { BASE, png, type Folder } from './fixtures.ts';
import { HALL, decor, ldtkIn, level, project, tile } from './ldtk-fixtures.ts';
import { differences, stacksInJson, stacksInMap } from './tile-stacks.ts';

const load = async (options?: LdtkMapOptions, changes: Folder = {}) => toLoadedMap(await ldtkIn(changes, options));
const hall = await load({ level: 'Hall' });
const world = await load();
const box = (x: number, y: number, width: number, height: number, oneWay = false) => ({ x, y, width, height, oneWay });
const cellsIn = (map: typeof hall, name: string) =>
  [...map.tileLayers.find((layer) => layer.name === name)!.cells()].map(({ x, y, gid }) => [
    x,
    y,
    tileOf(map, gid)?.class ?? gid,
  ]);

describe('a level', () => {
  it('lies at the origin, and tells where it is in the world', () => {
    expect(hall).toMatchObject({ width: 3, height: 2, tileWidth: 8, infinite: false, properties: { music: 'calm' } });
    expect(hall.background).toEqual({ rgb: 0x102030, alpha: 1 });
    expect(hall.levels).toMatchObject([
      { name: 'Hall', x: 0, y: 0, worldX: -24, worldY: 8, neighbours: [{ name: 'Cave', side: 'e' }] },
    ]);
    expect(hall.unsupported).toEqual([]);
  });

  it('keeps the name and the cells of each layer, and groups the rest under it', () => {
    expect(hall.layers.map(({ name, groups }) => `${name} ${groups}`.trim())).toEqual([
      ...[
        'Walls',
        'Walls/1 Walls',
        'Fine',
        'Fine/1 Fine',
        'Decor',
        'Decor/1 Decor',
        'Decor/2 Decor',
        'Decor/3 Decor',
        'Things',
      ],
    ]);
    expect([...hall.tileLayers[0].chunks[0].gids]).toEqual([0, 2, 3, 1, 1, 1]);
    expect(cellsIn(hall, 'Walls').slice(0, 3)).toEqual([
      [1, 0, 'ladder'],
      [2, 0, 'oneWay'],
      [0, 1, 'rock'],
    ]);
    expect(cellsIn(hall, 'Fine')).toEqual([[1, 1, 'thorn']]);
    expect(hall.tileLayers.find(({ name }) => name === 'Fine')?.cellSize).toBe(4);
  });

  it("makes properties of a tile's tags and data", () => {
    const { firstGid } = hall.tilesets.find(({ name }) => name === 'Art')!;
    expect(tileOf(hall, firstGid + 4)).toMatchObject({ class: 'Ice', properties: { Ice: true, data: 'slippery' } });
  });

  it('has entities as objects, with every type of field', () => {
    const [door, coin] = hall.objects;
    const { firstGid } = hall.tilesets.find(({ name }) => name === 'Art')!;
    expect(hall.objects).toHaveLength(2);
    expect(door).toMatchObject({ class: 'Door', name: 'door', tags: ['usable'], shape: 'tile' });
    expect(objectBounds(hall, door)).toEqual({ x: 8, y: 0, width: 8, height: 16 });
    expect(tileSource(hall, door.gid)).toMatchObject({ x: 10, y: 8, width: 4, height: 8 });
    expect(coin.shape).toBe('rectangle');
    expect(door.properties).toEqual({
      ...{ life: 3, speed: 1.5, locked: false, text: 'Café\nopen', glow: '#ff8000ff', key: 'Gold' },
      sound: `${BASE}sounds/creak.wav`,
      icon: { tileset: 'Art', id: 5, gid: firstGid + 5, x: 8, y: 8, width: 8, height: 8 },
      patrol: [{ x: 20, y: 12, column: 2, row: 1 }],
      targets: [
        { id: coin.id, name: 'coin', level: 'Hall' },
        { id: 0, name: 'exit', level: 'Cave' },
      ],
    });
  });

  it('is read from its own file, with its background cropped and scaled', async () => {
    const cave = await load({ level: 'Cave' });
    const [sky] = cave.layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : []));
    expect(tileSource(cave, sky.gid)).toMatchObject({
      x: 2,
      width: 12,
      height: 8,
      image: { url: `${BASE}sky.png`, width: 16 },
    });
    expect(objectBounds(cave, sky)).toEqual({ x: 0, y: 0, width: 24, height: 16 });
    expect(cave.objects.map((object) => object.class)).toEqual(['Exit']);
  });

  it('needs no file of another level', async () => {
    expect((await load({ level: 'Hall' }, { 'game/Cave.ldtkl': '', 'sky.png': '' })).unsupported).toEqual([]);
    await expect(load({ level: 'Cave' }, { 'game/Cave.ldtkl': '{' })).rejects.toThrow(
      /Cave\.ldtkl, which .*game\.ldtk refers to/,
    );
  });

  it('keeps its tiles where they were in an image that has grown', async () => {
    const grown = await load({ level: 'Hall' }, { 'art.png': png(64, 16) });
    expect(differences(stacksInMap(grown), stacksInMap(hall))).toEqual([]);
    expect(grown.unsupported).toEqual([expect.stringContaining('is 64 × 16, but is stated as 32 × 16')]);
  });

  it('shows the colours of its IntGrid values if it has no art', async () => {
    const bare = level('Bare', [{ ...HALL.layerInstances![3], autoLayerTiles: [] }]);
    const map = await load({}, { 'game.ldtk': project([bare]) });
    expect([map.layers[0].visible, hall.layers[0].visible]).toEqual([true, false]);
    expect(tileSource(map, 1)?.image).toMatchObject({ width: 8, height: 8, url: map.images[0] });
  });
});

describe('what is solid', () => {
  const solids = async (options: LdtkMapOptions) => solidBoxes(await load({ level: 'Hall', ...options }));

  it('follows from the names by default', () => {
    expect(solidBoxes(hall)).toEqual([box(16, 0, 8, 8, true), box(0, 8, 24, 8)]);
  });

  it('is what the options name: a layer, a value or a tag, on any grid', async () => {
    expect(await solids({ solid: [] })).toEqual([]);
    expect(await solids({ solid: ['ladder'], oneWay: ['Walls.1'] })).toEqual([box(8, 0, 8, 8), box(0, 8, 24, 8, true)]);
    expect(await solids({ solid: ['Ice'] })).toEqual([box(8, 0, 8, 8)]);
    for (const gridSize of [3, 4, 8, 16]) {
      expect(await solids({ solid: ['Fine', 'rock'], gridSize })).toEqual([box(4, 4, 4, 4), box(0, 8, 24, 8)]);
    }
  });
});

describe('a world', () => {
  it('is one map, whose layers span its levels', () => {
    expect(world.extent).toEqual({ x: -3, y: 1, width: 6, height: 2 });
    expect(
      cellsIn(world, 'Walls')
        .filter(([, , name]) => name === 'rock')
        .map(([x]) => x),
    ).toEqual([-3, -2, -1, 0, 1]);
    expect(solidBoxes(world)).toContainEqual(box(-24, 16, 40, 8));
  });

  it('has objects, points and references in its own terms', () => {
    const [door, , exit] = world.objects;
    expect(exit).toMatchObject({ x: 8, y: 8, level: 'Cave' });
    expect(door.properties).toMatchObject({
      patrol: [{ x: -4, y: 20, column: -1, row: 2 }],
      targets: [{}, { id: exit.id }],
    });
  });

  it('lays out linear levels, each from a whole cell', async () => {
    const levels = [level('A', [], { pxWid: 20 }), level('B', [])];
    const map = await load({}, { 'game.ldtk': project(levels, { worldLayout: 'LinearHorizontal' }) });
    expect(map.levels?.map(({ x, y }) => [x, y])).toEqual([
      [0, 0],
      [24, 0],
    ]);
  });

  it('is chosen among worlds and depths, with a note of what is left out', async () => {
    const worlds = [
      { identifier: 'Day', levels: [level('A', []), level('Loft', [], { worldDepth: 1 })] },
      { identifier: 'Night', levels: [level('A', [], { iid: 'other' }), level('B', [])] },
    ];
    const files = { 'game.ldtk': project([], { worlds }) };
    const names = async (options: LdtkMapOptions) => (await load(options, files)).levels?.map(({ name }) => name);
    expect((await load({}, files)).unsupported).toEqual([
      expect.stringContaining('"Day"'),
      expect.stringContaining('depth 0'),
    ]);
    expect(await names({ depth: 1 })).toEqual(['Loft']);
    expect(await names({ world: 'Night' })).toEqual(['A', 'B']);
    expect(await names({ levels: ['B', 'Loft'] })).toEqual(['B', 'Loft']);
    await expect(names({ level: 'A' })).rejects.toThrow('"Day" and "Night" both have a level "A"');
  });
});

it.each<[LdtkMapOptions, string]>([
  [{ level: 'Hal' }, 'it has no level "Hal".\nDid you mean "Hall"?'],
  [{ world: 'Mars' }, 'it has no world "Mars"'],
  [{ depth: 2 }, 'no level at depth 2.\nUse 0.'],
  [{ solid: ['rocks'] }, 'Did you mean "rock"?'],
])('explains the option %j', (options, message) => expect(load(options)).rejects.toThrow(message));

it('draws any stack of shifted, flipped and faded tiles as a plain loop does, on any grid', async () => {
  const place = (cells: number) =>
    fc.oneof({ weight: 3, arbitrary: fc.nat(cells - 1).map((at) => at * 8) }, fc.integer({ min: -9, max: 25 }));
  const tiles = fc.array(fc.tuple(place(3), place(2), fc.nat(7), fc.nat(3), fc.constantFrom(1, 1, 1, 0.5)), {
    maxLength: 70,
    size: 'max',
  });
  const property = fc.asyncProperty(
    tiles,
    tiles,
    fc.constantFrom(4, 8, 12, 16),
    fc.integer({ min: 60, max: 80 }),
    async (first, second, gridSize, worldX) => {
      const levels = [first, second].map((list, i) => ({
        ...{ x: i * worldX, y: -i },
        layers: [
          decor(
            list.map((one) => tile(...one)),
            { __pxTotalOffsetX: 3, __opacity: 0.8 },
          ),
        ],
      }));
      const files = {
        'game.ldtk': project(levels.map(({ x, y, layers }, i) => level(`L${i}`, layers, { worldX: x, worldY: y }))),
      };
      expect(differences(stacksInMap(await load({ gridSize }, files)), stacksInJson(levels))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
