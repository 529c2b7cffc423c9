import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { loadMap } from '../../../actors/hosts/node/load-map.ts';
import { LEVEL, bytesOf } from './fixtures.ts';

const root = mkdtempSync(join(tmpdir(), 'stagecue é #100% '));
const path = join(root, 'maps/level.tmx');
for (const [name, file] of Object.entries(LEVEL)) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), bytesOf(file));
}
afterAll(() => rmSync(root, { recursive: true }));

it('takes a path or a URL, and lists tile layers, cells and objects', async () => {
  for (const place of [path, relative('.', path), pathToFileURL(path), pathToFileURL(path).href]) {
    const { tileLayers, objects } = await loadMap(place);
    expect(tileLayers.map(({ name }) => name)).toEqual(['Ground']);
    expect([...tileLayers[0].cells()][2]).toEqual({ x: 1, y: 1, gid: 3, flipH: false, flipV: true, flipD: true });
    expect(objects).toHaveLength(7);
  }
});

it('reads from a server', async () => {
  const server = createServer(({ url = '' }, response) => {
    const file = LEVEL[url.slice(1)];
    response.writeHead(file ? 200 : 404, { connection: 'close' }).end(file && bytesOf(file));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  expect((await loadMap(`${origin}/maps/level.tmx`)).objects).toHaveLength(7);
  await expect(loadMap(`${origin}/gone.tmx`)).rejects.toThrow('gone.tmx: the server answered 404');
});

it('names a missing image and the file that refers to it', async () => {
  rmSync(join(root, 'art/sky.png'));
  await expect(loadMap(path)).rejects.toThrow(/sky\.png, which .*level\.tmx refers to: there is no such file/);
  await expect(loadMap(root)).rejects.toThrow('it is not a file');
});
