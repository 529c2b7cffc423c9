import { readLdtk } from '../../../src/formats/ldtk/read-ldtk.ts';
import type { LdtkMapOptions } from '../../../src/formats/maps/map-options.ts';
import { BASE, png, serve, type Folder } from './fixtures.ts';

const [WALLS, FINE, DECOR, THINGS, ART, ICONS] = [1, 2, 3, 4, 10, 11];

/** Tiles are 8 pixels, four to a row. */
export const tile = (x: number, y: number, t: number, f = 0, a = 1) => ({
  px: [x, y],
  src: [(t % 4) * 8, (t >> 2) * 8],
  t,
  f,
  a,
});

const field = (__identifier: string, __type: string, __value: unknown) => ({ __identifier, __type, __value });
const reference = (entityIid: string, levelIid: string) => ({ entityIid, levelIid });
const picture = { tilesetUid: ART, x: 8, y: 8, w: 8, h: 8 };

const entity = (iid: string, __identifier: string, px: number[], more: object = {}) => ({
  ...{ iid, __identifier, px, width: 8, height: 8, __pivot: [0, 0], __tags: [], __tile: null, fieldInstances: [] },
  ...more,
});

const layer = (layerDefUid: number, __identifier: string, __type: string, more: object) => ({
  ...{ layerDefUid, __identifier, __type, __gridSize: 8, __cWid: 3, __cHei: 2, __opacity: 1, visible: true },
  ...{
    __pxTotalOffsetX: 0,
    __pxTotalOffsetY: 0,
    gridTiles: [],
    autoLayerTiles: [],
    entityInstances: [],
    intGridCsv: [],
  },
  ...more,
});

export const decor = (autoLayerTiles: object[], more: object = {}) =>
  layer(DECOR, 'Decor', 'AutoLayer', { __tilesetDefUid: ART, autoLayerTiles, ...more });

const walls = (intGridCsv: number[], autoLayerTiles: object[]) =>
  layer(WALLS, 'Walls', 'IntGrid', { __tilesetDefUid: ART, intGridCsv, autoLayerTiles });

export const level = (identifier: string, layerInstances: object[] | null, more: object = {}) => ({
  ...{ identifier, iid: `${identifier}-id`, pxWid: 24, pxHei: 16, worldX: 0, worldY: 0, worldDepth: 0 },
  ...{ __bgColor: '#102030', __neighbours: [], fieldInstances: [], layerInstances },
  ...more,
});

const DOOR = entity('door', 'Door', [12, 16], {
  ...{ height: 16, __pivot: [0.5, 1], __tags: ['usable'], __tile: picture, defUid: 20 },
  fieldInstances: [
    field('life', 'Int', 3),
    field('speed', 'Float', 1.5),
    field('locked', 'Bool', false),
    field('text', 'Multilines', 'Café\nopen'),
    field('glow', 'Color', '#FF8000'),
    field('sound', 'FilePath', 'sounds/creak.wav'),
    field('key', 'LocalEnum.Item', 'Gold'),
    field('spare', 'LocalEnum.Item', null),
    field('icon', 'Tile', picture),
    field('patrol', 'Array<Point>', [{ cx: 2, cy: 1 }, null]),
    field('targets', 'Array<EntityRef>', [reference('coin', 'Hall-id'), reference('exit', 'Cave-id')]),
  ],
});

export const HALL = level(
  'Hall',
  [
    layer(THINGS, 'Things', 'Entities', {
      entityInstances: [DOOR, entity('coin', 'Coin', [0, 0], { __tile: { ...picture, tilesetUid: ICONS } })],
    }),
    decor([tile(0, 0, 1), tile(0, 0, 2, 1), tile(11, 2, 3, 2, 0.5), tile(8, 0, 4)]),
    layer(FINE, 'Fine', 'IntGrid', {
      __gridSize: 4,
      __cWid: 6,
      __cHei: 4,
      intGridCsv: Array.from({ length: 24 }, (_, i) => +(i === 7)),
    }),
    walls([0, 2, 3, 1, 1, 1], [tile(0, 8, 0)]),
  ],
  {
    worldX: -24,
    worldY: 8,
    __neighbours: [{ levelIid: 'Cave-id', dir: 'e' }],
    fieldInstances: [field('music', 'String', 'calm')],
  },
);

const CAVE = level(
  'Cave',
  [
    layer(THINGS, 'Things', 'Entities', { entityInstances: [entity('exit', 'Exit', [8, 0])] }),
    walls([0, 0, 0, 1, 1, 0], [tile(0, 8, 5)]),
  ],
  { worldY: 8, bgRelPath: 'sky.png', __bgPos: { topLeftPx: [0, 0], scale: [2, 2], cropRect: [2, 0, 12, 8] } },
);

const values = (...names: string[]) =>
  names.map((identifier, i) => ({ value: i + 1, identifier, color: '#336699', groupUid: 0 }));

export const project = (levels: object[], more: object = {}) => ({
  ...{ jsonVersion: '1.5.3', worldLayout: 'Free', defaultGridSize: 8, worlds: [], levels },
  defs: {
    layers: [
      { uid: THINGS, identifier: 'Things', __type: 'Entities', gridSize: 8 },
      { uid: DECOR, identifier: 'Decor', __type: 'AutoLayer', gridSize: 8 },
      {
        uid: WALLS,
        identifier: 'Walls',
        __type: 'IntGrid',
        gridSize: 8,
        intGridValues: values('rock', 'ladder', 'oneWay'),
      },
      { uid: FINE, identifier: 'Fine', __type: 'IntGrid', gridSize: 4, intGridValues: values('thorn') },
    ],
    entities: [{ uid: 20, identifier: 'Door', tileRenderMode: 'Cover' }],
    tilesets: [
      {
        ...{ uid: ART, identifier: 'Art', relPath: 'art.png', tileGridSize: 8, pxWid: 32, pxHei: 16 },
        ...{ enumTags: [{ enumValueId: 'Ice', tileIds: [4] }], customData: [{ tileId: 4, data: 'slippery' }] },
      },
      {
        uid: ICONS,
        identifier: 'Icons',
        relPath: null,
        embedAtlas: 'LdtkIcons',
        tileGridSize: 8,
        pxWid: 16,
        pxHei: 16,
      },
      { uid: 12, identifier: 'Unused', relPath: 'gone.png', tileGridSize: 8, pxWid: 8, pxHei: 8 },
    ],
  },
  ...more,
});

/** The hall is in the project, and the cave in a file of its own. */
export const LDTK: Folder = {
  'game.ldtk': project([HALL, { ...CAVE, layerInstances: null, externalRelPath: 'game/Cave.ldtkl' }]),
  'game/Cave.ldtkl': CAVE,
  'art.png': png(32, 16),
  'sky.png': png(16, 8),
};

export const ldtkIn = (changes: Folder, options?: LdtkMapOptions) =>
  readLdtk(`${BASE}game.ldtk`, serve({ ...LDTK, ...changes }), options);
