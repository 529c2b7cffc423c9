import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { buildSite, launchBrowser, type BuiltSite } from './harness.ts';
import type {} from './sites/menus/main.ts';

const PATIENTLY = { timeout: 30_000 };
const PHONE = { width: 844, height: 390 };

let site: BuiltSite;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  [site, browser] = await Promise.all([buildSite('test/browser/sites/menus'), launchBrowser({ webgl: false })]);
  page = await browser.newPage({ viewport: PHONE, hasTouch: true, isMobile: true });
  await page.goto(site.isolatedUrl);
  await page.waitForFunction(() => 'menus' in window);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const state = () => page.evaluate(() => window.menus.state());
const field = () => page.getByLabel('Name');
const hasKeyboard = () => field().evaluate((element) => element === document.activeElement);

/** Where a widget is in the window, worked out from the canvas alone. */
async function boxOf(label: string) {
  const find = async () => (await page.evaluate(() => window.menus.widgets())).find((each) => each.label === label);
  const widget = await vi.waitUntil(find, PATIENTLY);
  const view = await page.evaluate(() => window.menus.engine.read<{ width: number; height: number }>('ViewArea'));
  const canvas = (await page.locator('canvas').boundingBox())!;
  const scale = Math.min(canvas.width / view.width, canvas.height / view.height);
  return {
    x: canvas.x + canvas.width / 2 + (widget.x - view.width / 2) * scale,
    y: canvas.y + canvas.height / 2 + (widget.y - view.height / 2) * scale,
    width: widget.width * scale,
    height: widget.height * scale,
  };
}

async function tap(label: string, across = 0.5) {
  const { x, y, width, height } = await boxOf(label);
  await page.touchscreen.tap(x + width * across, y + height / 2);
}

async function openSettings(fit: 'natural' | 'contain' | 'integer' | 'cover' | 'grow') {
  await page.evaluate((fit) => window.menus.start({ fit }), fit);
  await boxOf('Play');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await boxOf('Name');
}

/** The element's middle is the control's, and it ends where the control's padding begins. */
async function expectOverWidget() {
  const offsets = async () => {
    const [widget, element] = [await boxOf('Name'), (await field().boundingBox())!];
    const down = element.y + element.height / 2 - widget.y - widget.height / 2;
    const padding = (widget.x + widget.width - element.x - element.width) / element.width;
    return Math.abs(down) < 1 && Math.abs(padding - 13 / 216) < 0.005;
  };
  await expect.poll(offsets, PATIENTLY).toBe(true);
}

it.each(sampleInCi(['natural', 'contain', 'integer', 'cover'] as const, (fit) => fit === 'cover'))(
  'keeps the input element over its widget under the fit %s',
  async (fit) => {
    await page.setViewportSize({ width: 700, height: 900 });
    await openSettings(fit);
    await expectOverWidget();
    await page.setViewportSize({ width: 900, height: 700 });
    await expectOverWidget();
  },
);

it("takes a tap, an input method and a paste at a phone's size, and shows the text of the time after a seek", async () => {
  await page.setViewportSize(PHONE);
  await openSettings('grow');
  await expectOverWidget();
  expect((await boxOf('Name')).height).toBeGreaterThanOrEqual(43);
  await tap('Name', 0.8);
  // The element itself was tapped, with no help from the game, which is what iOS asks for.
  expect(await hasKeyboard()).toBe(true);

  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: 'にほんごのなまえです', selectionStart: 10, selectionEnd: 10 });
  await expect.poll(state, PATIENTLY).toMatchObject({ name: 'にほんごのなまえ' });
  expect(await field().inputValue()).toBe('にほんごのなまえです');
  await session.send('Input.insertText', { text: '日本' });
  await expect.poll(state, PATIENTLY).toMatchObject({ name: '日本' });
  const { tick } = await page.evaluate(() => window.menus.engine.status());

  await page.keyboard.press('ArrowLeft');
  await page.keyboard.insertText('👩‍👩‍👧23456789');
  const name = '日👩‍👩‍👧23456本';
  await expect.poll(state, PATIENTLY).toMatchObject({ name });
  const folder = process.env.STAGECUE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'menu-phone.png') });
  await tap('Shake');
  await expect.poll(state, PATIENTLY).toMatchObject({ shake: true, name, submitted: [] });
  await expect.poll(hasKeyboard, PATIENTLY).toBe(false);

  const end = await page.evaluate(async () => (await window.menus.engine.step(), window.menus.engine.status()));
  await page.evaluate((tick) => window.menus.engine.seek(tick), tick);
  await expect.poll(() => field().inputValue(), PATIENTLY).toBe('日本');
  await page.evaluate((ticks) => window.menus.engine.step(ticks), end.tick - tick);
  await expect.poll(() => field().inputValue(), PATIENTLY).toBe(name);
  expect([await hasKeyboard(), await page.evaluate(() => window.menus.errors)]).toEqual([false, []]);
});

it('hides the touch controls while a menu or a dialogue has the focus', async () => {
  await page.setViewportSize(PHONE);
  await page.evaluate(() => window.menus.start({ fit: 'grow' }));
  const control = page.locator('.stagecue-touch [data-name="talk"]');
  await boxOf('Play');
  await control.waitFor({ state: 'hidden' });
  await tap('Play');
  await control.tap();
  await boxOf('Miller');
  await control.waitFor({ state: 'hidden' });
  expect([await control.count(), await state()]).toMatchObject([1, { talking: true }]);
});

it('offers the grid of letters under a canvas that is fullscreen', async () => {
  await openSettings('grow');
  await page.locator('canvas').evaluate((canvas) => canvas.requestFullscreen());
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await boxOf('OK');
  await page.keyboard.press('Enter');
  await expect.poll(state, PATIENTLY).toMatchObject({ name: 'A' });
});
