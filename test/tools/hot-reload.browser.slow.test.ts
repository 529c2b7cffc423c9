import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Engine, SaveControls } from 'stagecue/browser';
import { createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue } from '../../tools/vite/index.ts';
import { launchBrowser } from '../browser/harness.ts';

declare const engine: Engine;
declare const slots: SaveControls;

it(
  'swaps the code of a saved updater and keeps the world and its storage, and a broken save loses nothing',
  { timeout: 120_000 },
  async () => {
    // Inside the checkout, so that its packages resolve.
    const root = mkdtempSync(fileURLToPath(new URL('../../.hot-', import.meta.url)));
    cpSync(new URL('./hot', import.meta.url), root, { recursive: true });
    const plugins = [stagecue(), fromSource()];
    const server = await createServer({
      configFile: false,
      root,
      mode: 'development',
      cacheDir: join(root, '.vite'),
      logLevel: 'silent',
      plugins,
      server: { host: '127.0.0.1', port: 0, hmr: { overlay: false } },
    });
    const browser = await launchBrowser({ webgl: false });
    onTestFinished(async () => {
      await Promise.all([browser.close(), server.close()]);
      rmSync(root, { recursive: true });
    });
    await server.listen();
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls!.local[0]);
    await page.waitForFunction(() => 'engine' in window);
    await page.evaluate(() => engine.step(3).then(() => slots.save('early')));
    const sums = await page.evaluateHandle(() => {
      const seen: number[] = [];
      engine.watch({ kind: 'store', name: 'Tally', initial: { sum: 0 } }, ({ sum }) => seen.push(sum));
      return seen;
    });
    const workers = page.workers().length;
    let most = workers;
    page.on('worker', () => (most = Math.max(most, page.workers().length)));
    const file = join(root, 'count.ts');
    const source = readFileSync(file, 'utf8');

    const refusal = page.waitForEvent('console', (message) => message.text().includes('no fuel'));
    writeFileSync(file, `${source}\nthrow new Error('no fuel');`);
    await refusal;
    // The watcher drops a change that comes right after another, so the file is saved until one is seen.
    let seen = false;
    server.watcher.once('change', () => (seen = true));
    const mended = source
      .replace('tally.sum += 1', 'tally.sum += 100')
      .replace('{ sum: 0 }', '{ sum: 0, added: true }');
    await expect.poll(() => seen || writeFileSync(file, mended), { interval: 200, timeout: 20_000 }).toBe(true);
    await expect
      .poll(() => page.evaluate(() => engine.read('Tally')), { timeout: 60_000 })
      .toEqual({ sum: 3, added: true });
    // Only a second conductor and renderer ran beside the old game.
    expect([workers, most]).toEqual([5, 7]);
    await page.evaluate(() => engine.step(2));
    expect(await page.evaluate(() => engine.read('Tally'))).toMatchObject({ sum: 203 });
    // The page's watcher has moved to the new engine.
    expect(await sums.jsonValue()).toEqual([3, 3, 103, 203]);
    await expect.poll(() => page.locator('canvas').count()).toBe(1);
    // The new code's setup counted no visit, and its autosave is no rival to that of the old.
    await page.evaluate(() => dispatchEvent(new Event('pagehide')));
    const listed = await page.evaluate(() => slots.list());
    expect(listed.map(({ name, tick }) => `${name} ${tick}`)).toEqual(['auto 5', 'early 3']);
    await page.evaluate(() => slots.load('early'));
    expect(await page.evaluate(() => Promise.all([engine.read('Tally'), engine.read('Visits')]))).toMatchObject([
      { sum: 3 },
      { count: 1 },
    ]);

    // A running game loses none of the events that the page sends while the code is swapped.
    const clicker = await page.evaluateHandle(async () => {
      await engine.resume();
      const sent: Promise<void>[] = [];
      return { sent, timer: setInterval(() => sent.push(engine.emit({ event: 'Clicked', payload: undefined })), 5) };
    });
    const swapped = page.waitForEvent('console', {
      predicate: (message) => /swapped/.test(message.text()),
      timeout: 60_000,
    });
    writeFileSync(file, source);
    await swapped;
    const [sent, clicks] = await clicker.evaluate(async ({ sent, timer }) => {
      clearInterval(timer);
      await Promise.all(sent);
      await engine.pause();
      await engine.step();
      return [sent.length, await engine.read('Clicks')];
    });
    expect(clicks).toEqual({ count: sent });
  },
);
