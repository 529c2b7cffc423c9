import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import type { Engine, PlayOptions } from 'stagecue/browser';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { examplesUrl } from './examples-site.ts';
import { buildSite, collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import type { GameName } from './sites/own-renderer/games.ts';
import type {} from './sites/own-renderer/main.ts';

declare const engine: Engine;

const PATIENTLY = { timeout: 30_000, interval: 20 };

let browser: Browser;
let site: BuiltSite;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser({ webgl: false }), buildSite('test/browser/sites/own-renderer')]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(url: string) {
  const page = await browser.newPage({ viewport: { width: 720, height: 520 } });
  onTestFinished(() => page.close());
  const errors = collectErrors(page);
  const scripts = new Set<string>();
  page.context().on('request', (request) => request.resourceType() === 'script' && scripts.add(request.url()));
  await page.goto(url);
  return { page, errors, scripts };
}

const step = (page: Page, ticks: number) => page.evaluate((count) => engine.step(count), ticks);

it('plays the arena where there is no WebGL, and loads no Pixi', async () => {
  const { page, errors, scripts } = await open(`${examplesUrl()}arena/?seed=1&threads=1&paused`);
  await page.waitForFunction(() => 'engine' in window);
  const box = (await page.locator('canvas').boundingBox())!;
  /** Counts the pixels in the colour of the ship and its bullets, in a part of the line that the ship starts on. */
  const cyanFrom = (left: number, width: number) =>
    expect.poll(async () => {
      const clip = { x: box.x + box.width / 2 + left, y: box.y + box.height / 2 - 15, width, height: 30 };
      const { data } = PNG.sync.read(await page.screenshot({ clip }));
      return data.filter((red, at) => at % 4 === 0 && Math.min(data[at + 1], data[at + 2]) > Math.max(150, red + 40))
        .length;
    }, PATIENTLY);
  const hold = async (key: string, ticks: number) => {
    await page.keyboard.down(key);
    await step(page, ticks);
    await page.keyboard.up(key);
  };

  await hold('Enter', 3);
  await cyanFrom(-14, 28).toBeGreaterThan(15);
  await hold('KeyD', 24);
  await step(page, 10);
  await cyanFrom(-280, 294).toBe(0);
  await cyanFrom(20, 120).toBeGreaterThan(15);
  await hold('ArrowLeft', 28);
  await cyanFrom(-280, 220).toBeGreaterThan(15);

  const code = (await Promise.all([...scripts].map(async (url) => (await fetch(url)).text()))).join('');
  // The first shows that the scripts of the renderer's worker are among these.
  expect([code.includes('contextrestored'), code.includes('drawElements')]).toEqual([true, false]);
  expect(errors).toEqual([]);
});

describe("a game's own renderer", () => {
  const [RED, GREEN, NAVY, WHITE] = [0xff0000, 0x00ff00, 0x000040, 0xffffff];
  /** Where the circle is at first and after three ticks, and where the sprite and the text are. */
  const PLACES = [
    { x: 20, y: 20 },
    { x: 50, y: 20 },
    { x: 20, y: 50 },
    { x: 70, y: 70 },
  ];
  const colors = (page: Page) =>
    expect.poll(async () => {
      const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width: 100, height: 100 } }));
      return PLACES.map(({ x, y }) => data.readUIntBE(4 * (y * 100 + x), 3));
    }, PATIENTLY);

  const start = (page: Page, name: GameName, options: Pick<PlayOptions, 'deadlineMs' | 'transport'>) =>
    page.evaluate(
      async ({ name, options }) => {
        Object.assign(window, { engine: await window.startWith(name, { paused: true, ...options }) });
      },
      { name, options },
    );

  it('draws shapes, sprites and text, and again after its worker is killed', async () => {
    const { page, errors } = await open(site.isolatedUrl);
    // A worker that has closed itself is noticed only by its silence.
    await start(page, 'plain', { deadlineMs: 1000 });
    await colors(page).toEqual([RED, NAVY, GREEN, WHITE]);
    await page.evaluate(() => engine.inject({ kind: 'kill', actor: 'renderer' }));
    await expect.poll(() => page.evaluate(async () => (await engine.status()).restarts), PATIENTLY).toBeGreaterThan(0);
    await step(page, 3);
    await colors(page).toEqual([NAVY, RED, GREEN, WHITE]);
    expect(errors).toEqual([]);
  });

  it('can be the Canvas 2D one, or is told what is wrong with it', async () => {
    const { page } = await open(site.isolatedUrl);
    await start(page, 'canvas', { transport: 'inline' });
    await colors(page).toEqual([RED, NAVY, GREEN, WHITE]);
    const mistakes = {
      empty: /gave undefined\.\nReturn \{ draw/,
      misspelt: /`draw` is undefined\.\nReturn \{ draw/,
      unstoppable: /`stop` of the game's renderer is true\.\nMake it a function/,
      unstartable: /threw in start\(\): out of ink\nMend it/,
      dry: /"renderer" failed: .*threw in draw\(\): out of ink\nMend it/,
      dryLater: /"renderer" failed: .*threw in draw\(\): out of ink\nMend it/,
    };
    const messages = await page.evaluate(
      async (names) => {
        // The last failure may come before the game has started, or after.
        const faults = names.map(
          (name) =>
            new Promise<Error>((onError) => window.startWith(name, { transport: 'inline', onError }).catch(onError)),
        );
        return (await Promise.all(faults)).map(({ message }) => message);
      },
      Object.keys(mistakes) as (keyof typeof mistakes)[],
    );
    expect(messages).toEqual(Object.values(mistakes).map((pattern) => expect.stringMatching(pattern)));
  });
});
