import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import type { BuiltSite } from '../browser/build-site.ts';
import type { GameName } from '../browser/sites/looks/games.ts';
import { hostLooks } from '../browser/sites/looks/host.ts';
import type {} from '../browser/sites/looks/main.ts';
import { ENGINES, launch } from './browsers/index.ts';
import { blocksOf, differingBlocks } from './picture-difference.ts';
import { sampleInCi } from './sample.ts';

const PATIENTLY = { timeout: 30_000 };
const { CI, STAGECUE_SCREENSHOTS } = process.env;
const PAIRS = [
  ['canvas', 'pixi'],
  ['canvasPixelArt', 'pixiPixelArt'],
] as const;

let site: BuiltSite;
beforeAll(async () => void (site = await hostLooks()));
afterAll(() => site?.close());

// `npm test` looks at both renderers in Chromium.
const engines = sampleInCi(ENGINES, (engine) => engine !== 'chromium');

it.each(engines)('draws a game of lines, polygons and panels alike in both renderers in %s', async (engine) => {
  const tab = await launch(engine, { likeSafari: true });
  onTestFinished(() => tab.close());
  await tab.goto(site.isolatedUrl);
  await vi.waitUntil(() => tab.evaluate(() => 'looks' in window), PATIENTLY);
  const start = (name: GameName) => tab.evaluate((name) => window.looks.start(name), name);
  const shoot = async (name: GameName) => {
    const screenshot = await tab.screenshot();
    if (STAGECUE_SCREENSHOTS) await writeFile(join(STAGECUE_SCREENSHOTS, `looks-${name}-${engine}.png`), screenshot);
    return blocksOf(screenshot, 640, 440);
  };
  // A block that a line reaches only in the last tick. The page is as white before the first frame, but its corner too.
  const tip = 3 * (3 * 80 + 64);
  for (const [canvas, pixi] of CI ? PAIRS.slice(0, 1) : PAIRS) {
    let expected!: Float32Array;
    expect(await start(canvas)).toBe('canvas');
    await expect.poll(async () => (expected = await shoot(canvas))[tip] - expected[0], PATIENTLY).toBeGreaterThan(150);
    expect(await start(pixi)).toBe('pixi');
    await expect.poll(async () => differingBlocks(await shoot(pixi), expected), PATIENTLY).toBeLessThan(5);
  }
  // The game despawns the one sprite that is animated once it hears of its end.
  expect(await tab.evaluate(() => window.looks.engine!.read('Animation'))).toEqual([]);
  expect(await tab.evaluate(() => window.looks.errors)).toEqual([]);
});
