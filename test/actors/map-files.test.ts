import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  Body,
  Transform,
  atlas,
  defineGame,
  font,
  image,
  json,
  ldtkMap,
  sound,
  tiledMap,
  type Asset,
  type LoadedMap,
} from 'stagecue';
import { loadMap } from 'stagecue/node';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { main } from '../../tools/cli/index.ts';
import { Dig, Seen } from '../games/ldtk-hall.ts';
import { TRANSPORTS, start } from '../games/run.ts';
import { flatWave } from '../games/voyage-files.ts';
import { SHEET, aseprite, bytesOf, smallMap, type Folder } from '../src/formats/fixtures.ts';
import { LDTK } from '../src/formats/ldtk-fixtures.ts';
import { CLASSES, WORLD } from '../src/formats/tiled-fixtures.ts';

const FILES: Folder = {
  ...{ ...LDTK, ...CLASSES, ...WORLD, ...aseprite([]) },
  'svg.tmj': smallMap({ data: [1, 0, 0, 0] }, { tilesets: [{ ...SHEET, image: 'tiles.svg' }] })['map.tmj'],
  'cut.tmj': smallMap({ data: [1, 0, 0, 0] }, { tilesets: [{ ...SHEET, image: 'cut.aseprite' }] })['map.tmj'],
  'tiles.svg': '<svg/>',
  'cut.aseprite': Buffer.from('00010000e0a5010040002000', 'hex'),
  'hum.wav': flatWave(0.01, 0.5),
  'type.woff2': 'wOF2....',
  'type.fnt': 'info face="Type" size=8',
  'cave.csv': '1,2\r\n-1,0\r\n',
  'sheet.xml': '<?xml version="1.0"?>\n<!-- <map> -->\n<TextureAtlas imagePath="sheet.png"/>',
};

const root = mkdtempSync(join(tmpdir(), 'stagecue-maps-'));
const assetBase = pathToFileURL(`${root}/`);
for (const [name, file] of Object.entries(FILES)) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), bytesOf(file));
}
afterAll(() => rmSync(root, { recursive: true }));

async function readInGame(asset: Asset): Promise<LoadedMap | undefined> {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  let map: LoadedMap | undefined;
  const game = defineGame({
    scenes: {
      only: {
        assets: [asset],
        setup: ({ read }) => void (map = asset.kind === 'tiledMap' ? read(asset as Asset<'tiledMap'>) : undefined),
      },
    },
    start: 'only',
  });
  await start(game, { assetBase });
  return map;
}

async function assets(file: string, ...flags: string[]): Promise<string> {
  let printed = '';
  const print = (text: string) => void (printed += text);
  await main(['assets', join(root, file), ...flags], { out: print, error: print });
  return printed;
}

it('plays an LDtk world alike on every transport and when it is restored, and digs it by its layers’ names', async () => {
  const hashes = new Set<string>();
  for (const transport of TRANSPORTS) {
    const sim = await start('ldtk-hall', { transport, assetBase });
    const first = await sim.snapshot();
    await sim.step(60);
    hashes.add(await sim.hash());
    await sim.restore(first);
    await sim.step(60);
    hashes.add(await sim.hash());
    expect(await sim.read(Seen)).toMatchObject({ rocks: 5, objects: ['Door', 'Coin', 'Exit'] });
    const [coin] = await sim.read(Body);
    expect((await sim.read(Transform, coin.entity))?.y).toBeCloseTo(15, 1);
    await sim.emit(Dig({ column: -3, row: 2 }));
    await sim.step(40);
    expect((await sim.read(Seen)).dug).toEqual([1, 4]);
    expect((await sim.read(Transform, coin.entity))?.y).toBeGreaterThan(24);
  }
  expect(hashes.size).toBe(1);
});

it.each([
  ['game.ldtk', { level: 'Cave', solid: ['rock'] }],
  ['all.world', {}],
  ['maps/classes.tmx', { project: new URL('game.tiled-project', assetBase) }],
])('gives the same of %s from read() as from loadMap()', async (file, options) => {
  const read = (await readInGame((file.endsWith('ldtk') ? ldtkMap : tiledMap)('map', file, options)))!;
  const loaded = await loadMap(join(root, file), options);
  expect(read).toEqual(loaded);
  expect([...read.tileLayers[0].cells()]).toEqual([...loaded.tileLayers[0].cells()]);
  expect(Object.isFrozen(read.objects[0])).toBe(true);
});

it("finds a project as it finds any asset's file", async () => {
  const map = await readInGame(tiledMap('map', 'maps/classes.tmx', { project: 'game.tiled-project' }));
  expect(map?.objects[0].properties.worth).toBe(5);
});

it('refuses a wrong option where the map is defined', async () => {
  expect(() => ldtkMap('a', 'a.ldtk', { solid: 'rock' as never })).toThrow(
    '`solid` of ldtkMap("a") is "rock".\nPass an array',
  );
  expect(() => tiledMap('a', 'a.world', { level: 'a', levels: ['b'] })).toThrow('Remove one');
  await expect(loadMap(join(root, 'all.world'), { depth: 1 })).rejects.toThrow(
    'for a Tiled file has no option "depth"',
  );
});

it.each<[string, (name: string, url: string) => Asset, RegExp]>([
  ['sheet.png', atlas, /is an image,.*\n.*spriteSheet\(\)/],
  ['sheet.png', json, /is an image, where JSON/],
  ['cave.csv', tiledMap, /is CSV,.*\n.*gridMap\(\)/],
  ['game.ldtk', tiledMap, /is an LDtk project,.*\n.*ldtkMap\(\)/],
  ['game/Cave.ldtkl', ldtkMap, /is a level of an LDtk project/],
  ['maps/classes.tmx', ldtkMap, /is a Tiled map,.*\n.*tiledMap\(\)/],
  ['maps/classes.tmx', json, /is a Tiled map/],
  ['game.tiled-project', tiledMap, /is a Tiled project,.*\n.*\{ project \}/],
  ['shared.tsj', image, /is a Tiled tileset/],
  ['all.world', sound, /is a Tiled world/],
  ['hero.json', image, /is an atlas,.*\n.*atlas\(\)/],
  ['sheet.xml', tiledMap, /is an atlas/],
  ['cut.aseprite', tiledMap, /is an Aseprite file/],
  ['hum.wav', font, /is a sound,.*\n.*sound\(\)/],
  ['type.woff2', image, /is a font,.*\n.*font\(\)/],
  ['type.fnt', font, /is a bitmap font/],
])('names %s for what it is, in the wrong reader (%#)', (file, define, message) =>
  expect(readInGame(define('wrong', file))).rejects.toThrow(message),
);

describe('stagecue assets', () => {
  it.each([
    [['game.ldtk', '--solid', 'ladder'], '"Walls": IntGrid values 1 rock, 2 ladder (solid), 3 oneWay\n'],
    [['game/Cave.ldtkl'], '"Cave": 24 × 16 at 0, 8'],
    [['all.world', '--level', 'west'], 'next to maps/east.tmj (e)'],
    [['maps/classes.tmx', '--project', join(root, 'game.tiled-project')], 'dark = true'],
    [['game.tiled-project'], '"Night": {"dark":true}'],
    [['sheet.png'], 'Image: 64 × 32'],
    [['type.woff2'], 'Font: 8 bytes'],
    [['hero.json'], 'Atlas: 4 frames'],
    [['cave.csv'], 'CSV: 2 × 2 cells'],
    [['type.fnt'], 'it has no "common" line'],
  ])('tells of %j', async ([file, ...flags], line) => expect(await assets(file, ...flags)).toContain(line));

  it.each([
    ['svg.tmj', tiledMap],
    ['cut.tmj', tiledMap],
    ['tiles.svg', image],
  ])('refuses %s for the reason that a game does', async (file, define) => {
    const { message } = await readInGame(define('map', file)).then(
      () => new Error('It loaded'),
      (error: Error) => error,
    );
    expect(message).toContain((await assets(file)).replace('Cannot load ', '').trim());
  });
});
