import type { Engine } from 'stagecue/browser';
import { expect, it, onTestFinished } from 'vitest';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;

it('digs, saves, rewinds, and loads after a reload', async () => {
  const browser = await launchBrowser({ webgl: false });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 640, height: 480 } });
  const errors = collectErrors(page);
  const state = () =>
    page.evaluate(async () => ({ hash: await engine.hash(), blocks: (await engine.read<any>('Trip')).blocks }));
  const hold = async (keys: string[], ticks: number) => {
    for (const key of keys) await page.keyboard.down(key);
    await page.evaluate((count) => engine.step(count), ticks);
    for (const key of keys) await page.keyboard.up(key);
  };
  const command = async (key: string, notice: string) => {
    await page.keyboard.press(key);
    await expect.poll(() => page.textContent('#notice'), { timeout: 30_000 }).toBe(notice);
  };

  await page.goto(`${examplesUrl()}dig/?paused&seed=1`);
  await page.waitForFunction(() => 'engine' in window);
  await command('KeyL', 'Nothing is saved yet');
  await hold(['Enter'], 2);
  await hold(['KeyD'], 40);
  const undug = await state();
  await hold(['KeyS', 'KeyX'], 180);
  const dug = await state();
  expect(dug.blocks).toBeGreaterThan(undug.blocks);

  await command('KeyK', 'Saved');
  await command('KeyR', 'Rewound');
  expect(await state()).toEqual(undug);

  await page.reload();
  await page.waitForFunction(() => 'engine' in window);
  await command('KeyL', 'Loaded');
  expect(await state()).toEqual(dug);
  expect(errors.filter((error) => !error.includes('WebGL'))).toEqual([]);
});
