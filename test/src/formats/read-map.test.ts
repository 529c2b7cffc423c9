import { describe, expect, it } from 'vitest';
import { readMap } from '../../../src/formats/index.ts';
import { cellsOf, referrerOf, tileOf, tileSource } from '../../../src/formats/maps/tiles.ts';
import {
  BASE,
  D,
  H,
  LEVEL,
  SHEET,
  TURN,
  V,
  ZSTD,
  gzip,
  mapIn,
  objectsOf,
  packed,
  png,
  serve,
  smallMap,
  tileLayer,
  xmlMap,
  zlib,
} from './fixtures.ts';

const level = await mapIn(LEVEL);

describe('a map', () => {
  it('is the same from XML and from JSON, and survives a structured clone', async () => {
    const json = await readMap(`${BASE}maps/level.tmj`, serve(LEVEL));
    const { url } = level;
    expect({ ...json, url, tilesets: [json.tilesets[0], { ...json.tilesets[1], url }] }).toEqual(level);
    expect(structuredClone(level)).toEqual(level);
  });

  it('has typed properties', () => {
    expect(level).toMatchObject({ class: 'Level', background: { rgb: 0x112233 }, parallaxOrigin: { x: 7, y: 0 } });
    expect(level.properties).toEqual({
      title: 'Café & cave',
      story: 'one\ntwo',
      lives: 3,
      gravity: 9.5,
      dark: false,
      fog: '#10203080',
      next: `${BASE}next.tmx`,
      boss: 2,
      wind: { speed: 4 },
      waves: [1, 'rest'],
    });
  });

  it('resolves each path against the file that names it', () => {
    expect(level.images).toEqual(['sets/img/ground.png', 'art/tree.png', 'art/sky.png'].map((path) => BASE + path));
    expect(level.images.map((image) => referrerOf(level, image))).toEqual([
      `${BASE}sets/ground.tsx`,
      level.url,
      level.url,
    ]);
  });

  it('flattens groups into their layers', () => {
    expect(level.layers).toMatchObject([
      { kind: 'image', repeatX: true, repeatY: false, parallax: { x: 0.25, y: 1 } },
      {
        class: 'Floor',
        groups: ['World', 'Inner'],
        offset: { x: 11, y: 2 },
        opacity: 0.25,
        tint: 0x808040,
        visible: false,
        parallax: { x: 0.25, y: 1 },
        properties: { solid: true },
      },
      { name: 'Things', visible: true, groups: [], drawOrder: 'index' },
    ]);
  });

  it('cuts tiles by margin and spacing, or from a collection', () => {
    expect(level.tilesets[0]).toMatchObject({ columns: 4, tileCount: 8, tileOffset: { x: 2, y: -3 } });
    expect(tileSource(level, H + 6)).toMatchObject({ x: 19, y: 19, width: 16, image: { transparent: 0xff00ff } });
    expect(tileSource(level, 16)).toMatchObject({ x: 8, y: 0, width: 24, height: 48 });
    expect([0, 9, 11].map((gid) => tileSource(level, gid))).toEqual([undefined, undefined, undefined]);
    expect(tileOf(level, 2)?.animation).toEqual([
      { gid: 2, duration: 100 },
      { gid: 3, duration: 50 },
    ]);
  });

  it('merges an object over its template, and that over its tile', () => {
    const [coin, tree] = objectsOf(level);
    expect(coin).toMatchObject({ id: 1, name: 'coin', class: 'Pickup', gid: 2, flipH: true, x: 8, width: 8 });
    expect(coin.properties).toEqual({ shiny: true, worth: 5, sound: `${BASE}templates/ding.wav` });
    expect(tree).toMatchObject({ class: 'Tree', width: 24, height: 48 });
  });

  it('has objects of every shape', () => {
    expect(objectsOf(level).slice(2)).toMatchObject([
      { shape: 'ellipse', class: 'Zone', rotation: 45 },
      { shape: 'point', class: 'Start' },
      { shape: 'polygon', points: [{}, {}, { x: 8, y: -4.5 }] },
      { shape: 'polyline', visible: false },
      { shape: 'text', text: { text: 'Hello', bold: true, align: 'center', color: { rgb: 0xff0000 } } },
    ]);
  });

  it('gains the tileset of a template, if it lacks it', async () => {
    const layer = { type: 'objectgroup', objects: [{ template: 'templates/coin.tj' }] };
    const map = await mapIn({ ...smallMap(layer), ...LEVEL });
    expect(objectsOf(map)[0].gid).toBe(10);
    expect(tileOf(map, 10)?.animation[1].gid).toBe(11);
  });

  it('reads the JSON of old versions, and measures an image of unstated size', async () => {
    const tileset = {
      firstgid: 1,
      image: 'sheet.png',
      tilewidth: 16,
      tileheight: 16,
      tiles: { 1: { type: 'Door' } },
      tileproperties: { 2: { cost: '3' } },
      tilepropertytypes: { 2: { cost: 'int' } },
    };
    const folder = smallMap({ data: [1, 2, 3, 4] }, { type: undefined, tilesets: [tileset] });
    const map = await mapIn({ ...folder, 'sheet.png': png(48, 32) });
    expect(map.tilesets[0]).toMatchObject({
      columns: 3,
      tileCount: 6,
      tiles: { 1: { class: 'Door' }, 2: { properties: { cost: 3 } } },
    });
    expect(map.unsupported).toEqual([expect.stringContaining('classes "Door"')]);
  });

  it('takes keywords in any case', async () => {
    const more = { orientation: 'Isometric', properties: [{ name: 'lives', type: ' INT ', value: '3' }] };
    const map = await mapIn(smallMap({ data: [0, 0, 0, 0] }, more));
    expect(map).toMatchObject({ orientation: 'isometric', properties: { lives: 3 } });
  });

  it('takes an embedded image as a data URL', async () => {
    const body = '<imagelayer><image format="png"><data encoding="base64">\n AAAA\n</data></image></imagelayer>';
    expect((await mapIn({ 'map.tmx': xmlMap(body) })).images).toEqual(['data:image/png;base64,AAAA']);
  });

  it('names what is not supported', async () => {
    const tiles = [{ id: 0, objectgroup: { objects: [{ ellipse: true }] } }];
    const more = { skewx: 3, tilesets: [{ ...SHEET, tiles }] };
    const { unsupported } = await mapIn(smallMap({ data: [1, 99, 0, 0], mode: 'multiply' }, more));
    const expected = ['multiply', 'skewx', 'such as 99'];
    expect(unsupported).toEqual(expected.map((part) => expect.stringContaining(part)));
    expect((await mapIn({ 'map.tmx': xmlMap('<light/>') })).unsupported).toEqual([expect.stringContaining('light')]);
  });
});

describe('tile data', () => {
  const gids = [1, 0, H + V + 2, D + TURN + 3];

  it.each([
    `<data encoding="csv">${gids.join(',\r\n')}</data>`,
    '<data><tile gid="1"/><tile/>' +
      gids
        .slice(2)
        .map((gid) => `<tile gid="${gid}"/>`)
        .join('') +
      '</data>',
    `<data encoding="base64">\n  ${packed(gids).toString('base64')}\n</data>`,
    `<data encoding="base64" compression="gzip">${gzip(packed(gids))}</data>`,
    `<data encoding="base64" compression="zlib">${zlib(packed(gids))}</data>`,
  ])('keeps every flip bit in encoding %#', async (data) => {
    const layer = tileLayer(await mapIn({ 'map.tmx': xmlMap(`<layer>${data}</layer>`) }));
    expect([...layer.chunks[0].gids]).toEqual(gids);
    expect([...cellsOf(layer)]).toEqual([
      { x: 0, y: 0, gid: 1, flipH: false, flipV: false, flipD: false },
      { x: 0, y: 1, gid: 2, flipH: true, flipV: true, flipD: false },
      { x: 1, y: 1, gid: 3, flipH: false, flipV: false, flipD: true },
    ]);
  });

  it.each(ZSTD)('reads zstd frame %#', async (data) => {
    const map = await mapIn(smallMap({ width: 16, height: 16, encoding: 'base64', compression: 'zstd', data }));
    expect([...tileLayer(map).chunks[0].gids]).toEqual(Array.from({ length: 256 }, (_, i) => (i % 7) + 1));
  });

  it('places the chunks of an infinite map, and allows an empty layer', async () => {
    const body = `<layer><data encoding="csv">
      <chunk x="-2" y="-1" width="2" height="1">0,5</chunk><chunk x="4" y="0" width="2" height="1">6,0</chunk>
    </data></layer><layer width="9" height="9"><data encoding="csv"/></layer>`;
    const map = await mapIn({ 'map.tmx': xmlMap(body, 'width="9" height="9" infinite="1"') });
    expect(map.extent).toEqual({ x: -2, y: -1, width: 8, height: 2 });
    expect(map.layers[1]).toMatchObject({ chunks: [] });
  });
});
