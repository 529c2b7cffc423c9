// Makes the README's animation from frames of the platformer in Chromium. It needs libwebp's img2webp.
// npx tsx test/docs/record-animation.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import type { Engine } from 'stagecue/browser';
import { MOVES, MOVE_TICKS } from '../../examples/platformer/bot/moves.ts';
import { VIEW } from '../../examples/platformer/state.ts';
import { checkout } from '../../scripts/run.js';
import { buildSite } from '../browser/build-site.ts';
import { launchBrowser } from '../browser/launch-browser.ts';

declare const engine: Engine;

/** The start of a way through the first level, as examples/platformer/bot/search.ts prints it. */
const [UNSEEN, SHOWN] = ['llll', 'llrllllrlllllllllwllllrlllllllww'];
const [TICKS_A_FRAME, FRAME_MS, ZOOM] = [2, 33, 2];

const step = (page: Page, ticks: number) => page.evaluate((count) => engine.step(count), ticks);

/** The renderer's worker hands its picture to the page a little later. A picture that stays the same is a still game. */
async function pictureAfter(page: Page, last?: Buffer): Promise<Buffer> {
  for (let tries = 1; ; tries++) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const picture = await page.screenshot();
    if (tries === 5 || !last?.equals(picture)) return picture;
  }
}

async function* framesOf(page: Page): AsyncIterable<Buffer> {
  let last: Buffer | undefined;
  await page.addStyleTag({ content: 'footer { display: none }' });
  await page.waitForFunction(() => 'engine' in window);
  await page.keyboard.press('Enter');
  while ((await page.evaluate(() => engine.status())).scene !== 'meadow') await step(page, 1);
  for (const [index, move] of [...UNSEEN, ...SHOWN].entries()) {
    for (const key of ['KeyD', 'KeyW']) await page.keyboard[MOVES[move].includes(key) ? 'down' : 'up'](key);
    for (let tick = 0; tick < MOVE_TICKS; tick += TICKS_A_FRAME) {
      await step(page, TICKS_A_FRAME);
      if (index < UNSEEN.length) continue;
      yield (last = await pictureAfter(page, last));
    }
  }
}

const folder = mkdtempSync(join(tmpdir(), 'stagecue-frames-'));
const site = await buildSite('examples', ['platformer/index.html']);
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: ZOOM * VIEW.width, height: ZOOM * VIEW.height } });
  await page.goto(`${site.isolatedUrl}platformer/?paused&seed=0`);
  const files: string[] = [];
  for await (const frame of framesOf(page)) {
    files.push(join(folder, `${files.length}.png`));
    writeFileSync(files.at(-1)!, frame);
  }
  const animation = join(checkout, 'docs/images/platformer.webp');
  execFileSync('img2webp', ['-min_size', '-lossless', '-d', String(FRAME_MS), ...files, '-o', animation]);
} finally {
  await Promise.all([browser.close(), site.close()]);
  rmSync(folder, { recursive: true });
}
