import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { collectErrors, launchBrowser } from '../browser/harness.ts';
import { checkout, installApp, makeTarball } from './install.ts';
import { shell } from './shell.ts';
import { startVite } from './start-vite.ts';

const COLORS = { player: 0x0000ff, coin: 0xffff00, landmark: 0x00ff00 };

let folder: string;
let app: string;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'stagecue-tarball-'));
  app = join(folder, 'app');
  await installApp(app, await makeTarball(join(folder, 'engine')), ['vite', 'vitest']);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function inView(page: Page) {
  const { data } = PNG.sync.read(await page.screenshot());
  const seen = new Set<number>();
  for (let offset = 0; offset < data.length; offset += 4) seen.add(data.readUIntBE(offset, 3));
  return Object.fromEntries(Object.entries(COLORS).map(([name, color]) => [name, seen.has(color)]));
}

async function expectPlayable(command: 'dev' | 'preview') {
  const site = await startVite(app, command);
  onTestFinished(() => site.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = collectErrors(page);
  let loads = 0;
  page.on('request', (request) => (loads += Number(request.isNavigationRequest())));
  const sight = () => expect.poll(async () => ({ ...(await inView(page)), errors }), { timeout: 40_000 });

  await page.goto(site.url);
  await sight().toEqual({ player: true, coin: true, landmark: true, errors: [] });
  await page.waitForSelector('body[data-playing]', { state: 'attached' });
  await page.keyboard.down('KeyD');
  await sight().toMatchObject({ coin: false, landmark: true, errors: [] });

  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(loads).toBe(1);
}

describe('the packed package, installed outside the checkout', () => {
  it('passes publint', async () => {
    const { messages } = await publint({ pkgDir: join(app, 'node_modules/stagecue'), pack: false, level: 'warning' });
    expect(messages).toEqual([]);
  });

  it('has declarations that accept the game and refuse a mistake', async () => {
    expect(await shell(app, `node "${join(checkout, 'node_modules/typescript/bin/tsc')}"`)).toBe('');
  });

  it('loads every entry point in Node', async () => {
    const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    const names = Object.keys(exports).filter((path) => !path.endsWith('.json'));
    const imports = names.map((path) => `import 'stagecue${path.slice(1)}';`);
    writeFileSync(join(app, 'entries.js'), [...imports, `console.log('loaded');`].join('\n'));
    expect(await shell(app, 'node entries.js')).toBe('loaded');
  });

  it('simulates a TypeScript game in Node, which then ends by itself', async () => {
    expect(await shell(app, 'node score.js game.ts')).toBe('{"points":5}');
  });

  it('simulates a JavaScript game in Node', async () => {
    const { code } = transformSync(readFileSync(join(app, 'game.ts'), 'utf8'), { loader: 'ts' });
    writeFileSync(join(app, 'plain-game.js'), code);
    expect(await shell(app, 'node score.js plain-game.js')).toBe('{"points":5}');
  });

  it("simulates a game inside the app's Vitest", async () => {
    expect(await shell(app, 'node node_modules/vitest/vitest.mjs run')).toMatch(/Tests +1 passed/);
  });

  it('plays under vite dev, with no reload on the first start', async () => {
    await expectPlayable('dev');
  });

  it('plays after vite build', async () => {
    await shell(app, 'node node_modules/vite/bin/vite.js build');
    await expectPlayable('preview');
  });
});
