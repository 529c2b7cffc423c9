import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/harness.ts';
import type {} from '../browser/sites/drawn/main.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';

const PATIENTLY = { timeout: 30_000 };

let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/browser/sites/drawn')));
afterAll(() => site?.close());

/** What some points of the game show, as `rrggbb`, or for the light, whether it is well above the ambient. */
async function probe(tab: Tab) {
  const { data, width } = PNG.sync.read(await tab.screenshot());
  const at = (x: number, y: number) => data.toString('hex', 8 * (y * width + x), 8 * (y * width + x) + 3);
  const light = (x: number, y: number) => (parseInt(at(x, y).slice(0, 2), 16) > 0x28 ? 'lit' : at(x, y));
  return {
    beforePillar: light(100, 112),
    behindPillar: light(140, 112),
    star: at(220, 60),
    glows: parseInt(at(172, 60).slice(2, 4), 16) > 0x60,
    hud: at(8, 8),
  };
}

const AT_START = { beforePillar: 'lit', behindPillar: '101010', star: 'ffff00', glows: true, hud: '00ff00' };

it.each(ENGINES)('draws lights, objects, filters and fades through a restart and a rewind in %s', async (engine) => {
  const tab = await launch(engine, { likeSafari: true });
  onTestFinished(() => tab.close());
  const shows = (expected: object) => expect.poll(() => probe(tab), PATIENTLY).toEqual(expected);
  const step = (ticks: number) => tab.evaluate(async (ticks) => void (await window.grotto.engine.step(ticks)), ticks);
  const restarts = () => tab.evaluate(async () => (await window.grotto.engine.status()).restarts);
  // In Firefox, a screenshot that is taken before a renderer's first frame stalls for 10 seconds.
  const firstFrame = (count: number) =>
    expect.poll(() => tab.evaluate(() => window.grotto.firstFrames), PATIENTLY).toBe(count);
  await tab.goto(site.isolatedUrl);
  await vi.waitUntil(() => tab.evaluate(() => 'grotto' in window), PATIENTLY);
  expect(await tab.evaluate(() => window.grotto.start())).toBe('pixi');
  await firstFrame(1);
  await shows(AT_START).finally(async () => {
    const folder = process.env.STAGECUE_SCREENSHOTS;
    if (folder) writeFileSync(join(folder, `grotto-${engine}.png`), await tab.screenshot());
  });

  await step(3);
  const dug = { ...AT_START, behindPillar: 'lit' };
  await shows(dug);
  await step(2);
  await expect
    .poll(() => tab.evaluate(() => window.grotto.errors), PATIENTLY)
    .toEqual([expect.stringMatching(/^The look of Star threw in create\(\), for entity \d+: too few points/)]);
  await shows(dug);
  await step(5);
  await shows({ beforePillar: 'lit', behindPillar: 'lit', star: 'ff0000', glows: false, hud: '00ff00' });
  expect(await restarts()).toBe(0);

  await tab.evaluate(() => window.grotto.engine.rewind(1));
  await shows(AT_START);
  await tab.evaluate(() => window.grotto.engine.inject({ kind: 'throw', actor: 'renderer' }));
  await expect.poll(restarts, PATIENTLY).toBe(1);
  await firstFrame(2);
  await step(2);
  await shows(dug);
  expect(await tab.evaluate(() => window.grotto.errors)).toHaveLength(1);
});
