import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import type {} from '../browser/sites/engine/main.ts';
import { hostStatically, type StaticHost } from '../package/static-host.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';

const folders = [0, 1].map(() => mkdtempSync(join(tmpdir(), 'stagecue-origin-')));
let cdn: StaticHost;
let home: StaticHost;

beforeAll(async () => {
  const [scripts, page] = folders;
  const entryPoints = ['main', 'worker'].map((name) =>
    fileURLToPath(new URL(`../browser/sites/engine/${name}.ts`, import.meta.url)),
  );
  await build({
    entryPoints,
    outdir: scripts,
    bundle: true,
    splitting: true,
    format: 'esm',
    logLevel: 'error',
    external: ['node:*'],
  });
  cdn = await hostStatically(scripts, { 'Access-Control-Allow-Origin': '*' });
  writeFileSync(
    join(page, 'index.html'),
    `<!doctype html><body><script type="module" src="${cdn.url}main.js"></script>`,
  );
  writeFileSync(join(page, 'worker.js'), `import '${cdn.url}worker.js';`);
  home = await hostStatically(page);
});
afterAll(async () => {
  await Promise.all([cdn.close(), home.close()]);
  for (const folder of folders) rmSync(folder, { recursive: true });
});

describe.each(ENGINES)('scripts on another origin, in %s', (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await launch(engine);
    await tab.goto(home.url);
    await vi.waitUntil(() => tab.evaluate(() => 'site' in window), { timeout: 60_000 });
  });
  afterAll(() => tab.close());

  const start = (url: string) =>
    tab.evaluate(async (url) => {
      await window.site.start('coin', {
        worker: () => new Worker(url, { type: 'module', name: 'coin' }),
        paused: true,
      });
      await window.site.engine.step(3);
      return (await window.site.engine.status()).tick;
    }, url);

  it('get an error with the fix, and leave nothing in the page', async () => {
    await expect(start(`${cdn.url}worker.js`)).rejects.toThrow(
      `no worker from another origin, such as a CDN. Serve the script from ${new URL(home.url).origin}, or start one`,
    );
    expect(await tab.evaluate(() => document.querySelectorAll('canvas').length)).toBe(0);
  });

  it('run with that fix', async () => {
    expect(await start(`${home.url}worker.js`)).toBe(3);
  });
});
