import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { NAME, playWholeGame } from '../examples/quest/whole-game.ts';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';
import { playerIn } from './quest-player.ts';

/** Give a folder, and every screen is drawn by Pixi and saved there. */
const SCREENSHOTS = process.env.STAGECUE_SCREENSHOTS;

const DESKTOP = { viewport: { width: 854, height: 530 } };
const PHONE = { hasTouch: true, isMobile: true, deviceScaleFactor: SCREENSHOTS ? 2 : 1 };
const PHONE_SIZES = [
  { width: 390, height: 844 },
  { width: 844, height: 390 },
];

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser({ webgl: !!SCREENSHOTS })));
afterAll(() => browser.close());

/** The renderer may be far behind a game that is stepped. */
async function saveStillPicture(page: Page, path: string): Promise<void> {
  await page.evaluate('engine.step(1)');
  const pictures: string[] = [];
  const isStill = async () => {
    pictures.unshift((await page.screenshot({ path, scale: 'css' })).toString('base64'));
    return pictures[0] === pictures[2];
  };
  await expect.poll(isStill, { interval: 300, timeout: 60_000 }).toBe(true);
}

async function playThrough(device: 'keyboard' | 'gamepad' | 'touch', options: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const errors = collectErrors(page);
  await page.goto(`${examplesUrl()}quest/?paused&seed=1`);
  await page.waitForFunction(() => 'engine' in window);
  const seen = async (screen: string) =>
    SCREENSHOTS &&
    saveStillPicture(page, join(SCREENSHOTS, `quest ${device} ${options.viewport!.width} ${screen}.png`));
  await playWholeGame(await playerIn(page, device, seen));
  expect(errors.filter((error) => !error.includes('WebGL'))).toEqual([]);
  return page;
}

it('is played through on a keyboard, and a reload finds the settings, the scores and the autosave', async () => {
  const page = await playThrough('keyboard', DESKTOP);
  await page.reload();
  await page.waitForFunction(() => 'engine' in window);
  const player = await playerIn(page, 'keyboard');
  const valueOf = async (name: string) => (await player.eyes.widgets(1)).find(({ label }) => label === name)?.value;

  await player.choose('High scores');
  expect(await valueOf(`1. ${NAME}`)).toBeDefined();
  await player.choose('Back', 'Settings');
  expect([await valueOf('Music'), await valueOf('Shake and flash')]).toEqual([0.9, false]);
  await player.choose('Controls');
  expect(await valueOf('Attack')).toBe('J');
  await player.choose('Back', 'Back', 'Load', 'Auto');
  const { progress } = await player.until('the autosave was loaded', ({ scene }) => scene !== 'title');
  expect(progress).toMatchObject({ name: NAME, worn: { weapon: 'sword' } });
});

// `npm test` plays it through on a gamepad in Node.
it.each(sampleInCi(['gamepad'] as const, () => false))(
  'is played through on a %s',
  async (device) => void (await playThrough(device, DESKTOP)),
);

// In CI, the other examples and the menus' own tests are worked by touch.
it.each(sampleInCi(PHONE_SIZES, () => false))(
  'is played through by touch at $width × $height',
  async (viewport) => void (await playThrough('touch', { ...PHONE, viewport })),
);
