import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { stagecue } from 'stagecue/vite';
import { createServer } from 'vite';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { publicFolderOf } from '../../../tools/cli/public-folder.ts';

const PATIENTLY = { timeout: 30_000 };

// Inside the checkout, so that its packages resolve.
const root = mkdtempSync(fileURLToPath(new URL('../../../.hot-', import.meta.url)));
afterAll(() => rmSync(root, { recursive: true }));
const game = join(root, 'src/game.ts');
const files = {
  'public/first.json': '1',
  'client/first.json': '1',
  'client/second.json': '2',
  'src/game.ts': `import { defineGame, json, updater } from 'stagecue';
    const onward = updater('onward', { run: (_, { switchScene }) => switchScene('second') });
    export default defineGame({
      scenes: {
        first: { assets: [json('first', 'first.json')], updaters: [onward] },
        second: { assets: [json('second', 'second.json')] },
      },
      start: 'first',
    });`,
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(join(root, name, '..'), { recursive: true });
  writeFileSync(join(root, name), text);
}

it("loads from Vite's public folder, and tells both sides once of a file that is not there", async () => {
  const logged: string[] = [];
  const spy = vi.spyOn(console, 'error').mockImplementation((line) => void logged.push(String(line)));
  onTestFinished(() => spy.mockRestore());
  const server = await createServer({
    ...{ configFile: false, root, logLevel: 'error', cacheDir: join(root, '.vite') },
    plugins: stagecue({ serveMatches: 'src/game.ts' }).filter(({ name }) => name.endsWith('host-matches')),
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const online = connect({ url: `${server.resolvedUrls!.local[0]}match` });
  const sim = await simulate(game, { online, transport: 'inline', assetBase: join(root, 'client') });
  onTestFinished(() => sim.stop());

  await expect.poll(() => logged.length, PATIENTLY).toBeGreaterThanOrEqual(3);
  const { tick } = await sim.status();
  await expect.poll(async () => (await sim.status()).tick, PATIENTLY).toBeGreaterThan(tick + 30);
  expect(logged.sort()).toEqual([
    expect.stringMatching(/^On the match's server.*public\/second\.json.*Put the file there/s),
    expect.stringMatching(/^The game has one seat.*a match of its own/s),
    expect.stringMatching(/^The server loads.*public\/second\.json.*Put the file there/s),
  ]);
});

it('finds the public folder beside the nearest package.json', () => {
  expect(publicFolderOf(game)).toBeUndefined();
  writeFileSync(join(root, 'package.json'), '{}');
  onTestFinished(() => rmSync(join(root, 'package.json')));
  expect(publicFolderOf(game)).toBe(join(root, 'public'));
});
