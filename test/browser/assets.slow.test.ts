import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { Loading } from 'stagecue';
import type { PlayOptions } from 'stagecue/browser';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { land, openServer, setSail } from '../actors/voyage.ts';
import { bell } from '../games/voyage.ts';
import { buildSite, collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import type {} from './sites/voyage/main.ts';

const slowly = { timeout: 40_000, interval: 50 };
const ISLAND = { sand: '00ff00', hero: '0000ff', letter: 'ffff00', badge: 'ffffff', flag: '000000' };

let browser: Browser;
let site: BuiltSite;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), buildSite('test/browser/sites/voyage')]);
});
afterAll(() => Promise.all([browser.close(), site.close()]));

async function open(deviceScaleFactor = 1) {
  const [page, server] = await Promise.all([browser.newPage({ deviceScaleFactor }), openServer()]);
  onTestFinished(() => page.close());
  const errors = collectErrors(page);
  await page.goto(site.isolatedUrl);
  const start = (options: Partial<PlayOptions>, offline = false) =>
    page.evaluate(`voyage.start(${JSON.stringify({ assetBase: server.assetBase, ...options })}, ${offline})`);
  return { page, server, errors, start };
}

async function colors(page: Page) {
  const { data, width } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width: 64, height: 48 } }));
  const at = (x: number, y: number) => data.toString('hex', 4 * (y * width + x), 4 * (y * width + x) + 3);
  return { sand: at(8, 40), hero: at(24, 28), letter: at(46, 8), badge: at(4, 20), flag: at(4, 4) };
}

const closeTo = (levels: number[][]) => levels.map((pair) => pair.map((level) => expect.closeTo(level, 2)));

it('draws every kind of asset as in Node, through the loss of the loader, the renderer and the conductor', async () => {
  const { page, server, errors, start } = await open();
  await start({}, true);
  const crash = (actor: string) =>
    page.evaluate((name) => window.voyage.engine.inject({ kind: 'throw', actor: name }), actor);
  await page.evaluate((sound) => window.voyage.order({ play: { sound } }), bell.id);
  const release = server.hold('island.tmx');
  const landing = page.evaluate(() => window.voyage.order({ call: 'switchScene', scene: 'island' }, 40));
  await expect.poll(() => server.count('island.tmx'), slowly).toBe(1);
  await crash('loader');
  await expect.poll(() => server.count('island.tmx'), slowly).toBeGreaterThan(1);
  release();
  await landing;
  await expect.poll(() => colors(page), slowly).toEqual(ISLAND);

  const { sim } = await setSail();
  await sim.step();
  await land(sim);
  await sim.step(38);
  for (const actor of ['renderer', 'conductor']) {
    const canvas = await page.evaluateHandle(() => window.voyage.engine.canvas);
    await crash(actor);
    await page.waitForFunction((old) => !old.isConnected, canvas);
    await expect.poll(() => colors(page), slowly).toEqual(ISLAND);
    expect(await page.evaluate(() => window.voyage.engine.hash())).toBe(await sim.hash());
  }
  // The bell and the music, each once.
  expect(await page.evaluate(() => window.voyage.spied.started)).toBe(2);
  expect(errors).toEqual([]);
});

it('mixes effects and looping music by group and pan, and refuses a sound that does not decode', async () => {
  const { page, server, start } = await open();
  const good = server.files['hum.wav'];
  server.files['hum.wav'] = Buffer.from(good as Uint8Array).fill(0, 22, 36);
  await start({ transport: 'inline' }, true);
  await page.evaluate(() => window.voyage.order({ call: 'switchScene', scene: 'island' }, 2));
  const loading = (await page.evaluate(() => window.voyage.engine.read('Loading'))) as typeof Loading.initial;
  expect(loading.error?.message).toMatch(/Sound "hum" .*hum\.wav: this browser cannot decode it/);
  server.files['hum.wav'] = good;
  const levels = await page.evaluate(async (sound) => {
    const { voyage } = window;
    await voyage.order({ call: 'retryLoading' }, 40);
    await voyage.order({ play: { sound, pan: -1 }, volume: { music: 0.5 } });
    await voyage.order({ play: { sound, pan: 1, rate: 0.5, group: 'bells' } });
    voyage.engine.setVolume('bells', 0.5);
    await voyage.engine.seek(41);
    await voyage.engine.step(3);
    return voyage.levels([0.125, 0.375, 0.875]);
  }, bell.id);
  const music = 0.125 * 0.5;
  expect(levels).toEqual(
    closeTo([
      [music + 0.25, music + 0.125],
      [music, music + 0.125],
      [music, music],
    ]),
  );
  await expect.poll(() => colors(page), slowly).toEqual(ISLAND);
});

it('unlocks sound on the first gesture, and fits the picture in whole device pixels', async () => {
  const { page, server } = await open(1.5);
  // Playwright's own evaluate counts as a gesture.
  const session = await page.context().newCDPSession(page);
  const run = async (expression: string) =>
    (await session.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true })).result.value;
  const ring = `voyage.order({ play: { sound: ${bell.id} } }).then(() => voyage.spied.started)`;
  const state = () => run('voyage.spied.contexts.map(({ state }) => state).join()');
  await run(`voyage.start({ transport: 'inline', fit: 'integer', assetBase: '${server.assetBase}' })`);
  expect([await run(ring), await state()]).toEqual([0, 'suspended']);
  await page.mouse.click(5, 5);
  await expect.poll(state, slowly).toBe('running');
  expect(await run(ring)).toBe(1);

  const box = () => page.locator('canvas').boundingBox();
  expect(await box()).toMatchObject({ x: 36, y: 2, width: 128, height: 96 });
  await run(`document.querySelector('#frame').style.height = '80px'`);
  await expect.poll(async () => (await box())?.height, slowly).toBe(64);
  await expect.poll(() => run('voyage.engine.canvas.width'), slowly).toBe(128);
  await run('voyage.engine.stop()');
  await expect.poll(state, slowly).toBe('closed');
});
