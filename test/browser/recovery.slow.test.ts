import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { expect, it } from 'vitest';
import { start } from '../games/run.ts';
import { useEngineSite } from './engine-site.ts';
import { examplesUrl } from './examples-site.ts';
import { startSite } from './harness.ts';

declare const engine: Engine;

const open = useEngineSite();
const patiently = { timeout: 30_000 };

it('restarts a conductor that dies in a step or hangs at rest, from its checkpoint and the input since', async () => {
  const sim = await start('churn', { transport: 'inline', seed: 1 });
  await sim.step(130);
  sim.keyboard.down('Space');
  await sim.step(20);
  sim.keyboard.up('Space');
  await sim.step(250);
  const { page } = await open();
  await page.evaluate(async () => {
    await window.site.start('churn', { paused: true, seed: 1, maxWorkers: 1, deadlineMs: 1500 });
    await window.site.engine.step(130);
  });
  await page.keyboard.down('Space');
  await page.evaluate(() => window.site.engine.step(20));
  await page.keyboard.up('Space');
  const ended = await page.evaluate(async () => {
    const { engine } = window.site;
    // The conductor dies before anyone has noticed this loss.
    await engine.inject({ kind: 'kill', actor: 'broadphase' });
    await Promise.all([engine.step(200), engine.inject({ kind: 'throw', actor: 'conductor' })]);
    await engine.step(1);
    await engine.inject({ kind: 'hang', actor: 'conductor' });
    while ((await engine.status()).restarts < 2);
    await engine.step(49);
    return engine.hash();
  });
  expect(ended).toBe(await sim.hash());
});

it("gives a fault that repeats the lines of the game's own source", async () => {
  const [{ page }, site] = await Promise.all([open(), startSite({ root: 'test/browser/sites/engine' })]);
  try {
    await page.goto(site.url);
    await page.waitForFunction(() => window.site);
    await page.evaluate(() => window.site.start('trouble', { paused: true, transport: 'inline' }));
    await page.keyboard.down('KeyT');
    const fault = await page.evaluate(() =>
      window.site.engine.step().catch(({ stack, recording }) => [stack, recording.length > 0]),
    );
    expect(fault).toEqual([expect.stringMatching(/trouble\.ts:14:/), true]);
  } finally {
    await site.close();
  }
});

async function isLit(page: Page) {
  const { data } = PNG.sync.read(await page.locator('#stage').screenshot());
  return data.filter((value, at) => at % 4 === 0 && value > 200).length > 200;
}

it('lets a player of the faults example harm any actor with a button and play on', { timeout: 120_000 }, async () => {
  const { page, errors } = await open();
  await page.setViewportSize({ width: 700, height: 520 });
  await page.goto(`${examplesUrl()}faults/?deadlineMs=2000`);
  await page.waitForFunction(() => 'engine' in window);
  const status = () => page.evaluate(() => engine.status());
  for (const wave of [
    ['kill updater:flock#1', 'hang broadphase', 'break input', 'kill loader'],
    ['break renderer'],
    ['kill conductor'],
  ]) {
    const before = await status();
    for (const name of wave) await page.getByRole('button', { name, exact: true }).click();
    await expect
      .poll(async () => (await status()).restarts, patiently)
      .toBeGreaterThanOrEqual(before.restarts + wave.length);
    const { tick } = await status();
    await expect.poll(async () => (await status()).tick, patiently).toBeGreaterThan(tick);
    await expect.poll(() => isLit(page), patiently).toBe(true);
  }
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await status()).scene, patiently).toBe('fight');
  expect(errors).toEqual([]);
});
