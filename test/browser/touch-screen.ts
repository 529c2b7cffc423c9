import type { Browser } from 'playwright-core';
import { expect } from 'vitest';
import { collectErrors } from './harness.ts';

export type Point = readonly [x: number, y: number];

export const LANDSCAPE = { width: 844, height: 390 };
export const PORTRAIT = { width: 390, height: 844 };

export const soon = <T>(ask: () => Promise<T>) => expect.poll(ask, { timeout: 30_000 });

/** A page on an emulated phone, whose fingers give real touch and pointer events. */
export async function openPhone(browser: Browser, viewport = LANDSCAPE, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport, deviceScaleFactor, hasTouch: true, isMobile: true });
  const errors = collectErrors(page);
  const session = await page.context().newCDPSession(page);
  const fingers = new Map<number, Point>();
  const send = async (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel', ids: number[]) => {
    const touchPoints = ids.map((id) => ({ id, x: fingers.get(id)![0], y: fingers.get(id)![1] }));
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    // Moves reach the page with its next frame.
    if (type === 'touchMove') await page.evaluate(() => new Promise(requestAnimationFrame));
  };
  const phone = {
    page,
    errors,
    session,
    /** Puts a finger down, or moves it there. */
    async touch(at: Point, id = 0) {
      const type = fingers.has(id) ? 'touchMove' : 'touchStart';
      await send(type, [...fingers.set(id, at).keys()]);
    },
    async lift(id = 0) {
      await send('touchEnd', [id]);
      fingers.delete(id);
    },
    async cancel() {
      if (fingers.size > 0) await send('touchCancel', []);
      fingers.clear();
    },
    tap: (at: Point) => phone.touch(at, 9).then(() => phone.lift(9)),
    /** A point of an element, once it shows. `x` and `y` run from -1 to 1 across it. */
    async at(selector: string, x = 0, y = 0): Promise<Point> {
      await page.waitForSelector(selector);
      const box = (await page.locator(selector).first().boundingBox())!;
      return [box.x + (box.width * (1 + x)) / 2, box.y + (box.height * (1 + y)) / 2];
    },
    control: (name: string, x = 0, y = 0) => phone.at(`.stagecue-touch [data-name="${name}"]`, x, y),
  };
  return phone;
}

export type Phone = Awaited<ReturnType<typeof openPhone>>;
