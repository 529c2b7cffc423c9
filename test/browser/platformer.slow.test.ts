import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { expect, it, onTestFinished } from 'vitest';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;

const patiently = { timeout: 30_000 };
const [GRASS, FUR, MENU] = [0xa6e35c, 0xf5862f, 0x2a1b33];

it('starts the platformer, pauses it, and loads a save after a reload', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 480, height: 320 } });
  const errors = collectErrors(page);
  const step = (ticks: number) => page.evaluate((count) => engine.step(count), ticks);
  const scene = () => page.evaluate(async () => (await engine.status()).scene);
  const hash = () => page.evaluate(() => engine.hash());
  const notice = () => expect.poll(() => page.textContent('#notice'), patiently);
  const pixels = (color: number) =>
    expect.poll(async () => {
      const { data } = PNG.sync.read(await page.screenshot());
      return Array.from({ length: data.length / 4 }).filter((_, n) => data.readUIntBE(4 * n, 3) === color).length;
    }, patiently);

  await page.goto(`${examplesUrl()}platformer/?paused`);
  await page.waitForFunction(() => 'engine' in window);
  await page.keyboard.press('KeyL');
  await notice().toBe('Nothing is saved yet');
  await page.keyboard.press('Enter');
  await step(1);
  expect(await scene()).toBe('loading');

  await page.keyboard.down('ArrowRight');
  await step(40);
  await page.keyboard.up('ArrowRight');
  expect(await scene()).toBe('meadow');
  await pixels(GRASS).toBeGreaterThan(400);
  await pixels(FUR).toBeGreaterThan(30);

  await page.keyboard.press('Escape');
  await step(2);
  await pixels(MENU).toBeGreaterThan(8000);
  await page.keyboard.press('KeyK');
  await notice().toBe('Saved');
  const saved = await hash();

  await page.reload();
  await page.waitForFunction(() => 'engine' in window);
  expect(await scene()).toBe('title');
  await page.click('#load');
  await notice().toBe('Loaded');
  expect(await hash()).toBe(saved);
  await pixels(MENU).toBeGreaterThan(8000);
  await page.keyboard.press('Space');
  await step(2);
  await pixels(GRASS).toBeGreaterThan(400);
  expect(await scene()).toBe('meadow');
  expect(errors).toEqual([]);
});
