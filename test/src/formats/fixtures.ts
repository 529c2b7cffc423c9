// Fixtures are text in code, as tools take a `.tsx` on disk for TypeScript and reformat a `.json`.
import { gzipSync, deflateSync } from 'node:zlib';
import { bitmapFontAt } from '../../../src/formats/bitmap-fonts/read-bitmap-font.ts';
import { readAtlas, readMap, type Fetch } from '../../../src/formats/index.ts';
import type { TileLayer, TileMap } from '../../../src/formats/maps/map-types.ts';
import { withFiles } from '../../../src/formats/reading/files.ts';
import type { TiledReading } from '../../../src/formats/tiled/read-tiled.ts';

export type Folder = Record<string, string | Uint8Array | object>;

export const BASE = 'https://game.test/assets/';
export const [H, V, D, TURN] = [0x80000000, 0x40000000, 0x20000000, 0x10000000];

/** Only the header, which is all that the readers look at. */
export function png(width: number, height: number): Uint8Array {
  const bytes = Buffer.from('89504e470d0a1a0a0000000d494844520000000000000000', 'hex');
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

export function bytesOf(file: Folder[string]): Uint8Array {
  return file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));
}

export function serve(folder: Folder): Fetch {
  return async (url) => {
    const path = decodeURIComponent(url.replace(BASE, '').replace(/\?.*/, ''));
    if (!Object.hasOwn(folder, path)) throw new Error('the server answered 404');
    return bytesOf(folder[path]);
  };
}

/** The first file of the folder is the one that is read. */
export const mapIn = (folder: Folder, options?: TiledReading) =>
  readMap(BASE + Object.keys(folder)[0], serve(folder), options);
export const atlasIn = (folder: Folder) => readAtlas(BASE + Object.keys(folder)[0], serve(folder));
export const bitmapFontIn = (folder: Folder) =>
  withFiles(BASE + Object.keys(folder)[0], serve(folder), {}, bitmapFontAt);
export const tileLayer = (map: TileMap) => map.layers.find((layer): layer is TileLayer => layer.kind === 'tiles')!;
export const objectsOf = (map: TileMap) => map.layers.flatMap((layer) => ('objects' in layer ? layer.objects : []));

export const packed = (gids: number[]) => Buffer.from(new Uint32Array(gids).buffer);
export const gzip = (bytes: Uint8Array) => gzipSync(bytes).toString('base64');
export const zlib = (bytes: Uint8Array) => deflateSync(bytes).toString('base64');

/** 256 cells that count from 1 to 7 over and over, from the `zstd` command with and without a stated size. */
export const ZSTD = [
  'KLUv/WQAAyUBAOABAAAAAgAAAAMAAAAEAAAABQAAAAYAAAAHAAAAAQCE/2o6AbN9jOY=',
  'KLUv/QRYJQEA4AEAAAACAAAAAwAAAAQAAAAFAAAABgAAAAcAAAABAIT/ajoBs32M5g==',
];

export const SHEET = {
  firstgid: 1,
  name: 'sheet',
  image: 'sheet.png',
  tilewidth: 16,
  tileheight: 16,
  columns: 4,
  tilecount: 8,
};

/** A JSON map of 16-pixel cells with one tile layer. */
export function smallMap(layer: object, map: object = {}): Folder {
  const layers = [{ type: 'tilelayer', name: 'Ground', ...layer }];
  return {
    'map.tmj': { type: 'map', width: 2, height: 2, tilewidth: 16, tileheight: 16, tilesets: [SHEET], layers, ...map },
  };
}

export function xmlMap(body: string, attributes = 'width="2" height="2"'): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<map ${attributes} tilewidth="16" tileheight="16">\n${body}\n</map>\n`;
}

export const LEVEL_TMX = xmlMap(
  `<properties>
  <property name="title" value="Café &amp; cave"/>
  <property name="story">one
two</property>
  <property name="lives" type="int" value="3"/>
  <property name="gravity" type="float" value="9.5"/>
  <property name="dark" type="bool" value="false"/>
  <property name="fog" type="color" value="#80102030"/>
  <property name="next" type="file" value="../next.tmx"/>
  <property name="boss" type="object" value="2"/>
  <property name="wind" type="class" propertytype="Wind"><properties><property name="speed" type="int" value="4"/></properties></property>
  <property name="waves" type="list"><item type="int" value="1"/><item value="rest"/></property>
</properties>
<tileset firstgid="1" source="../sets/ground.tsx"/>
<tileset firstgid="11" name="props" tilewidth="32" tileheight="48" objectalignment="center">
  <tile id="5" x="8" y="0" width="24" height="48" class="Tree"><image source="../art/tree.png" width="32" height="48"/></tile>
</tileset>
<imagelayer id="1" name="Sky" repeatx="1" parallaxx="0.25"><image source="../art/sky.png"/></imagelayer>
<group id="2" name="World" offsetx="10" opacity="0.5" tintcolor="#ff8080" parallaxx="0.5">
  <properties><property name="solid" type="bool" value="true"/></properties>
  <group id="3" name="Inner" offsetx="1" offsety="2" visible="0" tintcolor="#80ff80">
    <layer id="4" name="Ground" class="Floor" width="2" height="2" opacity="0.5" parallaxx="0.5">
      <data encoding="csv">
1,0,
${H + 2},${V + D + 3}
</data>
    </layer>
  </group>
</group>
<objectgroup id="5" name="Things" draworder="index">
  <object id="1" template="../templates/coin.tj" x="8" y="24"><properties><property name="worth" type="int" value="5"/></properties></object>
  <object id="2" gid="16" x="40" y="40"/>
  <object id="3" type="Zone" x="1" y="2" width="3" height="4" rotation="45"><ellipse/></object>
  <object id="4" class="Start" x="5" y="6"><point/></object>
  <object id="5" x="0" y="0"><polygon points="0,0 8,0 8,-4.5"/></object>
  <object id="6" x="0" y="0" visible="0"><polyline points="0,0 1,1"/></object>
  <object id="7" x="0" y="0" width="50" height="20"><text bold="1" halign="center" color="#ff0000">Hello</text></object>
</objectgroup>`,
  'width="2" height="2" class="Level" backgroundcolor="#112233" parallaxoriginx="7"',
);

const typed = (name: string, type: string, value: unknown) => ({ name, type, value });
const points = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));

const LEVEL_TMJ = {
  ...{ type: 'map', width: 2, height: 2, tilewidth: 16, tileheight: 16 },
  ...{ class: 'Level', backgroundcolor: '#112233', parallaxoriginx: 7 },
  properties: [
    typed('title', 'string', 'Café & cave'),
    typed('story', 'string', 'one\ntwo'),
    typed('lives', 'int', 3),
    typed('gravity', 'float', 9.5),
    typed('dark', 'bool', false),
    typed('fog', 'color', '#80102030'),
    typed('next', 'file', '../next.tmx'),
    typed('boss', 'object', 2),
    { ...typed('wind', 'class', { speed: 4 }), propertytype: 'Wind' },
    typed('waves', 'list', [
      { type: 'int', value: 1 },
      { type: 'string', value: 'rest' },
    ]),
  ],
  tilesets: [
    { firstgid: 1, source: '../sets/ground.tsx' },
    {
      ...{ firstgid: 11, name: 'props', tilewidth: 32, tileheight: 48, objectalignment: 'center' },
      tiles: [{ id: 5, x: 8, width: 24, type: 'Tree', image: '../art/tree.png', imagewidth: 32, imageheight: 48 }],
    },
  ],
  layers: [
    { type: 'imagelayer', id: 1, name: 'Sky', repeatx: true, parallaxx: 0.25, image: '../art/sky.png' },
    {
      ...{ type: 'group', id: 2, name: 'World', offsetx: 10, opacity: 0.5, tintcolor: '#ff8080', parallaxx: 0.5 },
      properties: [typed('solid', 'bool', true)],
      layers: [
        {
          ...{ type: 'group', id: 3, name: 'Inner', offsetx: 1, offsety: 2, visible: false, tintcolor: '#80ff80' },
          layers: [
            {
              type: 'tilelayer',
              id: 4,
              name: 'Ground',
              class: 'Floor',
              opacity: 0.5,
              parallaxx: 0.5,
              data: [1, 0, H + 2, V + D + 3],
            },
          ],
        },
      ],
    },
    {
      ...{ type: 'objectgroup', id: 5, name: 'Things', draworder: 'index' },
      objects: [
        { id: 1, template: '../templates/coin.tj', x: 8, y: 24, properties: [typed('worth', 'int', 5)] },
        { id: 2, gid: 16, x: 40, y: 40 },
        { id: 3, type: 'Zone', x: 1, y: 2, width: 3, height: 4, rotation: 45, ellipse: true },
        { id: 4, class: 'Start', x: 5, y: 6, point: true },
        { id: 5, polygon: points([0, 0], [8, 0], [8, -4.5]) },
        { id: 6, visible: false, polyline: points([0, 0], [1, 1]) },
        { id: 7, width: 50, height: 20, text: { text: 'Hello', bold: true, halign: 'center', color: '#ff0000' } },
      ],
    },
  ],
};

export const LEVEL: Folder = {
  'maps/level.tmx': LEVEL_TMX,
  'maps/level.tmj': LEVEL_TMJ,
  'sets/ground.tsx': `<tileset name="ground" tilewidth="16" tileheight="16" margin="1" spacing="2">
  <tileoffset x="2" y="-3"/>
  <image source="img/ground.png" trans="ff00ff" width="72" height="36"/>
  <tile id="1" type="Pickup">
    <properties><property name="shiny" type="bool" value="true"/></properties>
    <objectgroup><object id="1" x="0" y="8" width="16" height="8"/></objectgroup>
    <animation><frame tileid="1" duration="100"/><frame tileid="2" duration="50"/></animation>
  </tile>
</tileset>`,
  'templates/coin.tj': {
    type: 'template',
    tileset: { firstgid: 101, source: '../sets/ground.tsx' },
    object: {
      name: 'coin',
      gid: H + 102,
      width: 8,
      height: 8,
      properties: [typed('worth', 'int', 1), typed('sound', 'file', 'ding.wav')],
    },
  },
  'sets/img/ground.png': png(72, 36),
  'art/tree.png': png(32, 48),
  'art/sky.png': png(64, 64),
};

export const frameAt = (x: number, more: object = {}) => ({ frame: { x, y: 0, w: 8, h: 8 }, ...more });

export function aseprite(tags: object[], image = 'hero.png'): Folder {
  const frames = [0, 1, 2, 3].map((i) => frameAt(i * 8, { filename: `héro ${i}`, duration: 50 + i }));
  return { 'hero.json': { frames, meta: { image, scale: '1', frameTags: tags } }, 'hero.png': png(32, 8) };
}

export const MULTIPACK: Folder = {
  'pack-0.json': {
    frames: {
      a: {
        ...{ frame: { x: 2, y: 3, w: 10, h: 20 }, rotated: true, trimmed: true, pivot: { x: 0.5, y: 1 } },
        ...{ spriteSourceSize: { x: 4, y: 5, w: 10, h: 20 }, sourceSize: { w: 32, h: 30 } },
      },
    },
    animations: { run: ['a', 'b', 'a'] },
    meta: { image: 'pack-0.png', scale: '2', size: { w: 64, h: 32 }, related_multi_packs: ['pack-1.json'] },
  },
  'pack-1.json': {
    frames: [frameAt(0, { filename: 'b' })],
    animations: { run: ['a', 'b', 'a'] },
    meta: { image: 'pack-1.png', related_multi_packs: ['pack-0.json'] },
  },
};
