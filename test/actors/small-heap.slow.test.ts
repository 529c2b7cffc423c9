import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { LIMITS } from '../../src/formats/reading/limits.ts';
import { seal } from '../../src/core/record/container.ts';
import { inSmallHeap, source } from '../games/in-small-heap.ts';
import { square } from '../games/voyage-files.ts';

const IMPORTS = `
  import { defineGame, tiledMap } from ${source('src/index.ts')};
  import { simulate } from ${source('actors/hosts/node/index.ts')};
  const outcome = (started) => started.then(() => 'opened', ({ message }) => message.split('\\n')[0]);`;

function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-heap-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const tmx = (side: number, data: string) => `
  <map orientation="orthogonal" width="${side}" height="${side}" tilewidth="8" tileheight="8">
    <tileset firstgid="1" name="a" tilewidth="8" tileheight="8" tilecount="1" columns="1">
      <image source="a.png" width="8" height="8"/>
    </tileset>
    <layer id="1" name="Ground" width="${side}" height="${side}">
      <properties><property name="solid" type="bool" value="true"/></properties>${data}
    </layer>
  </map>`;

function checkerboard(side: number): string {
  const cells = new Uint32Array(side * side).map((_, at) => (at + Math.floor(at / side)) % 2);
  return tmx(side, `<data encoding="base64" compression="zlib">${deflateSync(cells).toString('base64')}</data>`);
}

it.each<[string, string, () => string, RegExp]>([
  ['too many XML elements', 'tmx', () => tmx(2049, `<data>${'<tile/>'.repeat(2049 ** 2)}</data>`), /XML elements/],
  ['just few enough', 'tmx', () => tmx(2047, `<data>${'<tile gid="1"/>'.repeat(2047 ** 2)}</data>`), /^opened$/],
  [
    'too many JSON objects',
    'tmj',
    () => `{"layers":[${'{},'.repeat(4 * LIMITS.jsonContainers)}{}]}`,
    /objects and arrays/,
  ],
  ['a checkerboard of 8,192² solid tiles', 'tmx', () => checkerboard(8192), /runs of solid tiles/],
])('in a heap of 512 MB, answers a map with %s', async (_, ending, map, expected) => {
  const folder = folderWith({ [`map.${ending}`]: map(), 'a.png': square(8, 0) });
  const script = `${IMPORTS}
    const game = defineGame({ scenes: { only: { assets: [tiledMap('map', 'map.${ending}')] } }, start: 'only' });
    console.log(await outcome(simulate(game, { assetBase: ${JSON.stringify(folder)} })));`;
  expect(await inSmallHeap(512, script)).toEqual([expect.stringMatching(expected)]);
});

const FILLING = `[${'{"a":[]},'.repeat(4e6)}{}]`;

it.each([
  ['a key that no recording has', `"inputs":[],"pad":${FILLING}`, /corrupted.*"pad"/],
  [
    'an event that the game has no reader for',
    `"inputs":[[0,{"events":[{"event":"X","payload":${FILLING}}]}]]`,
    /^opened$/,
  ],
  ['a value that the game does not keep', `"inputs":[[0,{"values":{"x":${FILLING}}}]]`, /^opened$/],
])('in a heap of 100 MB, answers a recording with 36 MB in %s', async (_, part, expected) => {
  const json = Buffer.from(
    `{"gameVersion":1,"contents":{"seed":0,"start":null,"end":1,"marks":[],"last":null,${part}}}`,
  );
  const payload = Buffer.alloc(Math.ceil((4 + json.length) / 8) * 8);
  payload.writeUInt32LE(json.length);
  json.copy(payload, 4);
  const file = join(folderWith({ bomb: seal('recording', payload) }), 'bomb');
  const script = `${IMPORTS}
    const replay = (await import('node:fs')).readFileSync(${JSON.stringify(file)});
    console.log(await outcome(simulate(defineGame({ scenes: { only: {} }, start: 'only' }), { replay })));`;
  expect(await inSmallHeap(100, script)).toEqual([expect.stringMatching(expected)]);
});

it("frees a game's own variables when its simulation has stopped", async () => {
  const game = `
    import { defineGame } from ${source('src/index.ts').replace('file://', '')};
    const table = new Array(2_000_000).fill(0.5);
    export default defineGame({ scenes: { only: { setup: () => void table.length } }, start: 'only' });`;
  const script = `${IMPORTS}
    for (let n = 0; n < 20; n++) {
      const sim = await simulate(${JSON.stringify(join(folderWith({ 'game.ts': game }), 'game.ts'))}, { transport: 'inline' });
      await sim.step();
      await sim.stop();
    }
    console.log('ran 20 games of 16 MB');`;
  expect(await inSmallHeap(120, script)).toEqual(['ran 20 games of 16 MB']);
});
