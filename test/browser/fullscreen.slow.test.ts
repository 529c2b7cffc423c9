import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { useEngineSite } from './engine-site.ts';

const PATIENTLY = { timeout: 30_000 };
const open = useEngineSite({ webgl: false });

type Fit = 'natural' | 'contain' | 'integer' | 'cover';

/** A view of 150 by 100, in a parent of 300 by 200, on a screen of 700 by 500. */
async function start(fit: Fit) {
  const opened = await open();
  await opened.page.setViewportSize({ width: 700, height: 500 });
  await opened.page.evaluate((fit) => {
    const parent = document.body.appendChild(document.createElement('div'));
    Object.assign(parent.style, { width: '300px', height: '200px' });
    return window.site.start('pointing', { parent, fit, paused: true, maxWorkers: 1 });
  }, fit);
  return opened;
}

/** Of the canvas, or of the element so many levels above it. */
const enter = (page: Page, levels: number) =>
  page.evaluate((levels) => {
    let element: Element = window.site.engine.canvas;
    for (let level = 0; level < levels; level++) element = element.parentElement!;
    return element.requestFullscreen();
  }, levels);

const drawnWidth = (page: Page) => expect.poll(() => page.evaluate(() => window.site.engine.canvas.width), PATIENTLY);

/** The pixels across the middle of the screen that show the view. */
const shownWidth = (page: Page) =>
  expect.poll(async () => {
    const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 250, width: 700, height: 1 } }));
    return data.filter((red, at) => at % 4 === 0 && red === 0 && data[at + 1] === 255).length;
  }, PATIENTLY);

/** Drags from the middle of the screen, and gives the place in the view at which that ends. */
async function dragTo(page: Page, x: number, y: number) {
  await page.mouse.move(350, 250);
  await page.mouse.down();
  await page.mouse.move(x, y);
  await page.evaluate(() => window.site.engine.step(2));
  const { screen } = JSON.parse(await page.title());
  await page.mouse.up();
  return screen;
}

describe('fullscreen', () => {
  it.each([
    ['natural', 150, 700],
    ['contain', 300, 700],
    ['integer', 300, 600],
    ['cover', 300, 750],
  ] as const)("has the screen's resolution and true pointers, and comes back, with %s", async (fit, inPage, full) => {
    const { page, errors } = await start(fit);
    for (const levels of fit === 'natural' ? [0, 1] : [0, 1, 2]) {
      await enter(page, levels);
      await drawnWidth(page).toBe(full);
      await shownWidth(page).toBe(Math.min(700, full));
      const scale = full / 150;
      const place = { x: expect.closeTo(75 + 200 / scale, 0), y: expect.closeTo(50 - 150 / scale, 0) };
      expect(await dragTo(page, 550, 100)).toEqual(place);
      await page.evaluate(() => document.exitFullscreen());
      await drawnWidth(page).toBe(inPage);
      expect(await page.locator('canvas').boundingBox()).toMatchObject({ width: inPage, height: inPage / 1.5 });
    }
    expect(errors).toEqual([]);
  });

  it.each([
    ['passes to the canvas of a restarted renderer', true],
    ['ends cleanly if the browser refuses it to that canvas', false],
  ])('%s', async (_, allowed) => {
    const { page } = await start('contain');
    await enter(page, 0);
    await drawnWidth(page).toBe(700);
    const old = await page.evaluateHandle(() => window.site.engine.canvas);
    // Each call from the test counts as a gesture, so the refusal has to be played.
    if (!allowed)
      await page.evaluate(() => void (Element.prototype.requestFullscreen = () => Promise.reject(new TypeError())));
    await page.evaluate(() => window.site.engine.inject({ kind: 'throw', actor: 'renderer' }));
    await page.evaluate(() => window.site.engine.resume());
    await expect.poll(() => old.evaluate((canvas) => canvas.isConnected), PATIENTLY).toBe(false);
    await drawnWidth(page).toBe(allowed ? 700 : 300);
    await shownWidth(page).toBe(allowed ? 700 : 0);
    expect(await page.evaluate(() => document.fullscreenElement === window.site.engine.canvas)).toBe(allowed);
  });
});
