import { describe, expect, it } from 'vitest';
import { GameError } from '../../../src/errors/errors.ts';
import { describeFile, readJson, readMap } from '../../../src/formats/index.ts';
import { LIMITS } from '../../../src/formats/reading/limits.ts';
import { decodeText } from '../../../src/formats/reading/text.ts';
import {
  BASE,
  LEVEL,
  LEVEL_TMX,
  ZSTD,
  aseprite,
  atlasIn,
  gzip,
  mapIn,
  png,
  serve,
  smallMap,
  xmlMap,
  type Folder,
} from './fixtures.ts';
import { fetchBytes } from '../../../src/formats/reading/fetch.ts';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('however a file was saved', () => {
  it.each([
    ['a byte-order mark', `\uFEFF${LEVEL_TMX}`],
    ['UTF-16', utf16(`\uFEFF${LEVEL_TMX}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${LEVEL_TMX}`).swap16()],
    ['unmarked UTF-16', utf16(LEVEL_TMX)],
    ['a declared code page', Buffer.from(LEVEL_TMX.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['CRLF and a blank first line', `\n${LEVEL_TMX}`.replaceAll('\n', '\r\n')],
    ['backslashes', LEVEL_TMX.replace(/"\.\.\/[^"]*"/g, (path) => path.replaceAll('/', '\\'))],
    ['absolute Windows paths', LEVEL_TMX.replaceAll('../art/', 'C:\\Users\\Zoë\\game\\art\\')],
  ])('with %s it reads the same', async (_name, file) => {
    expect(await mapIn({ ...LEVEL, 'maps/level.tmx': file })).toEqual(await mapIn(LEVEL));
  });

  it.each(['D:\\art\\hero.png', '\\\\nas\\art\\hero.png', '/Users/zoe/hero.png', 'file:///C:/art/hero.png'])(
    'finds %s beside the atlas',
    async (path) => expect((await atlasIn(aseprite([], path))).images).toEqual([`${BASE}hero.png`]),
  );

  it('keeps spaces, accents and URL punctuation as part of a name', async () => {
    const name = 'héros #1 100%?.png';
    const { images } = await atlasIn({ ...aseprite([], name), [name.normalize('NFD')]: png(1, 1) });
    expect(images).toEqual([BASE + encodeURIComponent(name.normalize('NFD'))]);
  });

  it('decodes shared memory, and does not guess a code page', () => {
    expect(decodeText(new Uint8Array(new SharedArrayBuffer(2)).fill(65))).toBe('AA');
    expect(() => decodeText(Buffer.from('{\n"é"', 'latin1'))).toThrow('line 2 is not valid UTF-8');
  });
});

describe('an error', () => {
  it('names the file, the one that refers to it, and the cause', async () => {
    const { 'sets/img/ground.png': _image, ...folder } = LEVEL;
    const error = await readMap(`${BASE}maps/level.tmx`, serve(folder), { checkImages: true }).catch((e) => e);
    expect(error).toBeInstanceOf(GameError);
    expect(error.message).toBe(
      `Cannot load ${BASE}sets/img/ground.png, which ${BASE}sets/ground.tsx refers to: the server answered 404.\n` +
        'Put the file there, or correct the path.',
    );
  });

  it('tells an HTML page from JSON', async () => {
    const fetch = serve({ 'a.json': '<!DOCTYPE html><html></html>', 'b.json': utf16('\uFEFF[1]') });
    await expect(readJson(`${BASE}a.json`, fetch)).rejects.toThrow('a.json: an HTML page came in place of JSON');
    expect(await readJson(`${BASE}b.json`, fetch)).toEqual([1]);
  });

  it('lets a cancelled load through as it is', async () => {
    const abort = new DOMException('Cancelled', 'AbortError');
    await expect(readMap(BASE, () => Promise.reject(abort))).rejects.toBe(abort);
  });

  const base64 = (compression: string, data: string, more = {}) =>
    smallMap({ encoding: 'base64', compression, data, ...more });
  const hugeWindow = Buffer.from(ZSTD[1], 'base64').fill(0xa0, 5, 6).toString('base64');
  const manyTilesets = Array.from({ length: LIMITS.files + 1 }, (_, i) => ({ firstgid: 1, source: `${i}.tsx` }));

  it.each<[string, Folder]>([
    ['ground.tsx, which', { ...LEVEL, 'sets/ground.tsx': '<tileset>' }],
    ['not valid XML at line 3', { 'a.tmx': xmlMap('<layer name=x/>') }],
    ['undefined entity', { 'a.tmx': '<!DOCTYPE map [<!ENTITY a "b">]><map class="&a;"/>' }],
    ['not valid JSON', { 'a.tmj': '{"type": "map",}' }],
    ['it is empty', { 'a.tmj': '' }],
    ['Git LFS', { 'a.tmj': 'version https://git-lfs.github.com/spec/v1' }],
    ['atlas, where a Tiled map was expected', aseprite([])],
    ['but is "oblique"', smallMap({}, { orientation: 'oblique' })],
    ['layer "Ground" has 3 cells', smallMap({ data: [1, 2, 3] })],
    ['has "2x" where', smallMap({ data: '1,2x,3,4' })],
    ['absolute path "C:\\x.png"', { 'a.tmx': xmlMap('<imagelayer><image source="C:\\x.png"/></imagelayer>') }],
    ['cells is over the limit', smallMap({ width: 1e5, height: 1e5, data: [] })],
    ['more than the 16 bytes', base64('gzip', gzip(new Uint8Array(1 << 20)))],
    ['far longer than the 16 bytes', base64('zlib', 'A'.repeat(8000))],
    ['holds 1024 bytes', base64('zstd', ZSTD[0])],
    ['more than the 16 bytes', base64('zstd', ZSTD[1])],
    ['asks for a window', base64('zstd', hugeWindow)],
    ['nesting is over the limit', { 'a.tmx': xmlMap('<group>'.repeat(1e4)) }],
    ['nesting is over the limit', { 'a.tmj': '['.repeat(1e4) }],
    ['files is over the limit', smallMap({}, { tilesets: manyTilesets })],
    ['bytes is over the limit', { 'a.tmj': new Uint8Array(LIMITS.fileBytes + 1) }],
    ['form a cycle', { ...LEVEL, 'sets/ground.tsx': '<tileset source="ground.tsx"/>' }],
    ['form a cycle', { ...LEVEL, 'templates/coin.tj': '<template><object template="coin.tj"/></template>' }],
  ])('says: %s', async (message, folder) => {
    await expect(mapIn(folder, { checkImages: true })).rejects.toThrow(message);
  });
});

describe('describeFile', () => {
  it.each([
    ['maps/level.tmx', 'map', '  "World/Inner/Ground": 3 tiles, hidden'],
    ['sets/ground.tsx', 'tileset', 'Tiled tileset "ground": 8 tiles of 16 × 16, 1 animated, 1 with collision shapes'],
    ['templates/coin.tj', 'template', '  worth = 1'],
    ['hero.json', 'atlas', '  "walk": 2 frames, 101 ms, loops'],
  ])('tells what %s holds, and checks its images', async (path, kind, line) => {
    const folder = { ...LEVEL, ...aseprite([{ name: 'walk', from: 0, to: 1 }]) };
    const { summary, lines } = await describeFile(BASE + path, serve(folder));
    expect(summary.kind).toBe(kind);
    expect(lines).toContain(line);
    const broken = serve({ ...folder, 'hero.png': '<html>', 'sets/img/ground.png': '<html>' });
    await expect(describeFile(BASE + path, broken)).rejects.toThrow('HTML page came in place of an image');
  });
});

it('advises trying again after a failure of the server', async () => {
  const refuse = () => Promise.reject(new Error('the server answered 503'));
  await expect(fetchBytes({ url: 'http://game.test/a.png' }, refuse)).rejects.toThrow('503.\nTry again later.');
});
