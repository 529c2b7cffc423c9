import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Round, Score } from '../../examples/arena/state.ts';
import { sampleInCi } from '../engines/sample.ts';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;

const PATIENTLY = { timeout: 30_000, interval: 20 };
const UPDATERS = ['referee', 'waves', 'fade', 'pilot', 'flock#1', 'flock#2', 'strike', 'touch', 'follow', 'Flow'];
const WORKERS = [
  'conductor',
  'input',
  'loader',
  'broadphase',
  'renderer',
  ...UPDATERS.map((name) => `updater:${name}`),
];

/** Parts of the picture, as left, top, right and bottom from 0 to 1. */
const MIDDLE = [0.48, 0.46, 0.52, 0.54];
const RIGHT_OF_MIDDLE = [0.53, 0.46, 0.7, 0.54];
const FAR_LEFT = [0.1, 0.4, 0.42, 0.6];

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe.each([
  { isolated: true, transport: 'shared' },
  { isolated: false, transport: 'copied' },
])('the arena, played on a page with isolation $isolated', ({ isolated, transport }) => {
  const url = examplesUrl(isolated);
  let page: Page;
  let errors: string[];

  const step = (ticks: number) => page.evaluate((ticks) => engine.step(ticks), ticks);
  const round = () => page.evaluate(() => engine.read<typeof Round.initial>('Round'));
  const flow = () => page.evaluate(async () => (await engine.read<{ value: unknown }>('Flow')).value);
  const score = () => page.evaluate(() => engine.read<typeof Score.initial>('Score'));

  async function hold(key: string, ticks: number) {
    await page.keyboard.down(key);
    await step(ticks);
    await page.keyboard.up(key);
  }

  /** Counts the pixels in the colour of the ship and its bullets. The canvas is wider than the picture. */
  async function cyanIn([left, top, right, bottom]: number[]) {
    const box = (await page.locator('canvas').boundingBox())!;
    const width = Math.min(box.width, (box.height * 16) / 9);
    const height = (width * 9) / 16;
    const clip = {
      x: box.x + box.width / 2 + (left - 0.5) * width,
      y: box.y + box.height / 2 + (top - 0.5) * height,
      width: (right - left) * width,
      height: (bottom - top) * height,
    };
    const { data } = PNG.sync.read(await page.screenshot({ clip }));
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 1] > 150 && data[at + 2] > 150 && data[at] < data[at + 1] - 40) count++;
    }
    return count;
  }

  beforeAll(async () => {
    page = await browser.newPage({ viewport: { width: 720, height: 520 } });
    errors = collectErrors(page);
    await page.goto(`${url}arena/?seed=1&threads=2&paused`);
    await page.waitForFunction(() => 'engine' in window || !document.getElementById('failure')!.hidden);
    expect(await page.textContent('#failure')).toBe('');
  });
  afterAll(async () => {
    await page?.close();
  });

  // These tests play one game between them, in order.
  it(`runs on ${transport}, with a worker for each actor`, async () => {
    expect(await page.evaluate(() => engine.transport)).toBe(transport);
    const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
    expect(names.sort()).toEqual([...WORKERS].sort());
    expect(await page.textContent('#workers')).toContain(`${transport} transport · ${WORKERS.length} workers`);
  });

  it('starts from the title, with the ship in the middle', async () => {
    expect(await flow()).toBe('title');
    await hold('Enter', 3);
    expect(await flow()).toBe('fight');
    await expect.poll(() => cyanIn(MIDDLE), PATIENTLY).toBeGreaterThan(15);
    expect(await cyanIn(RIGHT_OF_MIDDLE)).toBe(0);
  });

  it('moves the ship', async () => {
    await hold('KeyD', 24);
    await step(10);
    await expect.poll(() => cyanIn(RIGHT_OF_MIDDLE), PATIENTLY).toBeGreaterThan(15);
    await expect.poll(() => cyanIn(MIDDLE), PATIENTLY).toBe(0);
  });

  it('shoots the way an arrow key points', async () => {
    expect(await cyanIn(FAR_LEFT)).toBe(0);
    await hold('ArrowLeft', 28);
    await expect.poll(() => cyanIn(FAR_LEFT), PATIENTLY).toBeGreaterThan(15);
  });

  it('scores by the real clock, and shows the score in its React HUD', async () => {
    const before = (await score()).points;
    await page.keyboard.down('Space');
    await page.evaluate(() => engine.resume());
    await expect.poll(async () => Number(await page.textContent('#score')), PATIENTLY).toBeGreaterThan(before);
    await page.evaluate(() => engine.pause());
    await page.keyboard.up('Space');
  });

  const toTheEnd = sampleInCi([transport], () => isolated);
  it.each(toTheEnd)('ends on %s when the shields are gone, and starts again with the best score kept', async () => {
    for (let second = 0; second < 30 && (await flow()) === 'fight'; second++) await step(60);
    await step(50);
    const { points } = await score();
    await expect.poll(() => page.textContent('#news'), PATIENTLY).toContain(`Game over with ${points} points`);
    await page.getByRole('img', { name: 'Shields: 0' }).waitFor();

    // Going back in time moves the HUD, and no hit flashes again.
    const flash = (await page.locator('.hit').elementHandle())!;
    const { tick } = await page.evaluate(() => engine.status());
    await page.evaluate(() => engine.seek(10));
    await page.getByRole('img', { name: 'Shields: 3' }).waitFor();
    expect(await page.textContent('#score')).toBe('000000');
    await step(tick - 10);
    await page.getByRole('img', { name: 'Shields: 0' }).waitFor();
    expect(await flash.evaluate((element) => element.isConnected)).toBe(true);

    await hold('Space', 3);
    expect(await flow()).toBe('fight');
    expect(await round()).toMatchObject({ shields: 3 });
    expect(await score()).toMatchObject({ points: 0, best: points });
    await expect.poll(() => cyanIn(MIDDLE), PATIENTLY).toBeGreaterThan(15);
  });

  it('has raised no error', () => {
    expect(errors).toEqual([]);
  });

  it('says why it cannot start', async () => {
    await page.goto(`${url}arena/?transport=${isolated ? 'pigeon' : 'shared'}`);
    expect(await page.getByRole('alert').textContent()).toContain(isolated ? 'no transport' : 'cross-origin isolated');
  });
});
