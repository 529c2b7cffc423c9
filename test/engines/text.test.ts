import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import type { BuiltSite } from '../browser/build-site.ts';
import type { GameName } from '../browser/sites/text/games.ts';
import { hostText } from '../browser/sites/text/host.ts';
import type {} from '../browser/sites/text/main.ts';
import { start } from '../games/run.ts';
import { ENGINES, launch } from './browsers/index.ts';
import { blocksOf, differingBlocks } from './picture-difference.ts';
import { sampleInCi } from './sample.ts';

const PATIENTLY = { timeout: 30_000 };
const { STAGECUE_SCREENSHOTS } = process.env;
const PAIRS = sampleInCi(
  [
    ['canvas', 'pixi'],
    ['canvasPixelArt', 'pixiPixelArt'],
  ] as const,
  (_, index) => index === 0,
);

let site: BuiltSite;
beforeAll(async () => void (site = await hostText()));
afterAll(() => site?.close());

it.each(sampleInCi(ENGINES, (engine) => engine === 'webkit'))(
  'measures text as Node does, and draws it alike in both renderers, in %s',
  async (engine) => {
    const tab = await launch(engine, { likeSafari: true });
    onTestFinished(() => tab.close());
    await tab.goto(site.isolatedUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'text' in window), PATIENTLY);
    const play = (name: GameName, ticks = 1) => tab.evaluate((...all) => window.text.start(...all), name, ticks);

    // Before the game's switch of scene, whose tick hangs on how fast the next one loads.
    const sim = await start('typesetter', { transport: 'inline', seed: 1, assetBase: site.plainUrl });
    await Promise.all([sim.step(25), play('typesetter', 25)]);
    expect(await tab.evaluate(() => window.text.engine!.read('Measured'))).toEqual(await sim.read('Measured'));

    const shoot = async (name: GameName) => {
      const screenshot = await tab.screenshot();
      if (STAGECUE_SCREENSHOTS) await writeFile(join(STAGECUE_SCREENSHOTS, `text-${name}-${engine}.png`), screenshot);
      return blocksOf(screenshot, 640, 480);
    };
    const unlikeCorner = (blocks: Float32Array) =>
      differingBlocks(
        blocks,
        blocks.map((_, at) => blocks[at % 3]),
      );
    for (const [canvas, pixi] of PAIRS) {
      let expected!: Float32Array;
      expect(await play(canvas)).toBe('canvas');
      await expect.poll(async () => unlikeCorner((expected = await shoot(canvas))), PATIENTLY).toBeGreaterThan(800);
      expect(await play(pixi)).toBe('pixi');
      await expect.poll(async () => differingBlocks(await shoot(pixi), expected), PATIENTLY).toBeLessThan(20);
    }
    expect(await tab.evaluate(() => window.text.errors)).toEqual([]);
  },
);
