import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineGame, space, tiledMap, updater, type SpawnMapOptions } from 'stagecue';
import { expect, it, onTestFinished } from 'vitest';
import { PNG } from 'pngjs';
import { start } from '../../games/run.ts';
import { H, SHEET, smallMap } from '../formats/fixtures.ts';

const points = (...flat: number[]) => flat.flatMap((x, at) => (at % 2 ? [] : { x, y: flat[at + 1] }));
const shaped = (id: number, shape: object) => ({ id, objectgroup: { objects: [{ x: 0, y: 0, ...shape }] } });
const solid = { properties: [{ name: 'solid', type: 'bool', value: true }] };
const tiles = [
  { id: 0, ...solid },
  shaped(1, { polygon: points(0, 16, 16, 0, 16, 16) }),
  shaped(2, { polygon: points(0, 0, 8, 12, 16, 0, 16, 16, 0, 16) }),
  shaped(3, { ellipse: true, width: 16, height: 16 }),
  shaped(4, { polyline: points(0, 12, 16, 4) }),
];
const hill = { id: 1, type: 'Hill', x: 96, y: 16, polygon: points(0, 0, 16, -8, 16, 0), ...solid };
const layers = [
  { type: 'tilelayer', name: 'Ground', data: [1, 2, H + 2, 3, 4, 5, 0] },
  { type: 'objectgroup', name: 'Things', objects: [hill] },
];

/** How far down from the map's top a ray gets, a quarter of the way into each cell. */
async function heights(options: SpawnMapOptions) {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = smallMap({}, { width: 7, height: 1, tilesets: [{ ...SHEET, tiles }], layers })['map.tmj'];
  writeFileSync(join(folder, 'map.tmj'), JSON.stringify(file));
  writeFileSync(join(folder, 'sheet.png'), PNG.sync.write(new PNG({ width: 64, height: 32 })));
  const map = tiledMap('shapes', 'map.tmj');
  const found: (number | undefined)[] = [];
  const sound = updater('sound', {
    uses: { around: space() },
    run({ around }) {
      for (let x = 104; x < 212; x += 16) found.push(around.ray({ x, y: 0 }, { x, y: 99 })?.y);
    },
  });
  const scene = { assets: [map], setup: ({ spawnMap }: any) => void spawnMap(map, { x: 100, y: 50, ...options }) };
  const game = defineGame({ updaters: [sound], scenes: { scene }, start: 'scene' });
  await (await start(game, { assetBase: pathToFileURL(`${folder}/`) })).step();
  return found.map((y) => y && Math.round(y - 50));
}

it('makes boxes of collision shapes unless it is asked for the shapes', async () => {
  expect(await heights({})).toEqual([0, 0, 0, 0, 0, 4, 8]);
  expect(await heights({ shapes: true })).toEqual([0, 12, 4, 6, 1, 10, 14]);
});

it('leaves out the shapes of tiles that are not solid, and of objects that are spawned', async () => {
  const found = await heights({ shapes: true, solid: (_layer, _tile, gid) => gid !== 2, objects: { Hill: () => [] } });
  expect(found).toEqual([0, undefined, undefined, 6, 1, 10, undefined]);
});
