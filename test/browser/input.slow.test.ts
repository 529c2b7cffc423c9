import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { DOTS } from '../games/dots.ts';
import {
  FITS,
  LAYOUTS,
  applyLayout,
  enterFullscreen,
  expectTrueAim,
  expectTrueDragOutside,
  findDots,
  missOf,
  pointersSeen,
  startDots,
  type Aimer,
} from './aiming.ts';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite({ webgl: false });

function aimerOf(page: Page): Aimer {
  return {
    evaluate: (work, ...args) => page.evaluate<any>(`(${work})(...${JSON.stringify(args)})`),
    screenshot: () => page.screenshot(),
    mouseMove: (x, y) => page.mouse.move(x, y),
    mouseDown: () => page.mouse.down(),
    mouseUp: () => page.mouse.up(),
  };
}

async function openDots(platform = 'Linux x86_64') {
  const { page } = await open();
  await page.setViewportSize({ width: 800, height: 600 });
  await page.evaluate((value) => void Object.defineProperty(navigator, 'platform', { value }), platform);
  const tab = aimerOf(page);
  await startDots(tab, 'natural');
  const frame = () => page.evaluate(() => window.site.engine.step().then(window.site.engine.inputFrame));
  return { page, tab, frame };
}

describe('a pointer', () => {
  // Every layout with every fit, in every engine, is in test/engines.
  it('is on what is drawn under it, however the page transforms the game', async () => {
    const { tab } = await openDots();
    for (const [index, [name, css]] of Object.entries(LAYOUTS).entries()) {
      await startDots(tab, FITS[(index + 1) % FITS.length]);
      await applyLayout(tab, css);
      await expectTrueAim(tab, name);
    }
    await enterFullscreen(tab);
    await expectTrueAim(tab, 'fullscreen');
  });

  it('is right in perspective outside the canvas, for the wheel, for a finger and for a pen', async () => {
    const { page, tab, frame } = await openDots();
    await applyLayout(tab, LAYOUTS['in perspective']);
    await expectTrueAim(tab, 'mouse');
    await expectTrueDragOutside(tab);
    const session = await page.context().newCDPSession(page);
    const [[x, y]] = await findDots(tab);
    const expectOnDot = async (kind: string) => {
      await expect.poll(async () => (await pointersSeen(tab)).map((pointer) => pointer.kind)).toEqual([kind]);
      expect(await missOf(tab, DOTS[0])).toBeLessThan(2);
    };
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await expectOnDot('touch');
    await session.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });
    await session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y, pointerType: 'pen' });
    await expectOnDot('pen');
    await session.send('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY: 50 });
    const near = (value: number) => expect.toSatisfy((seen: number) => Math.abs(seen - value) < 2);
    await expect
      .poll(async () => (await frame()).interactions.filter(({ type }) => type === 'wheel'))
      .toMatchObject([{ screen: { x: near(DOTS[0].x), y: near(DOTS[0].y) } }]);
  });
});

describe('a key that is held while Meta is tapped', () => {
  it('stays held where the system reports releases under Meta', async () => {
    const { page, frame } = await openDots('Win32');
    await page.keyboard.down('KeyD');
    await page.keyboard.press('Meta');
    expect(await frame()).toMatchObject({ held: ['right'], released: [] });
    await page.keyboard.down('Meta');
    await page.keyboard.up('KeyD');
    expect((await frame()).held).toEqual([]);
  });

  it('is released on a Mac, until it repeats', async () => {
    const { page, frame } = await openDots('MacIntel');
    await page.keyboard.down('KeyD');
    await page.keyboard.down('Meta');
    await page.keyboard.down('KeyD');
    await page.keyboard.up('Meta');
    expect((await frame()).held).toEqual([]);
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('KeyD');
    expect(await frame()).toMatchObject({ held: ['right'], keyEvents: [{ type: 'down' }] });
    await page.keyboard.up('KeyD');
    expect((await frame()).held).toEqual([]);
  });
});

it('gives a replacement gamepad to the player whose own was unplugged', async () => {
  const { page, frame } = await openDots();
  const seated = [];
  for (const pad of [{ id: 'first', index: 0 }, null, { id: 'second', index: 1 }]) {
    await page.evaluate((pad) => {
      const state = { connected: true, mapping: 'standard', axes: [], buttons: [] };
      navigator.getGamepads = () => [pad && ({ ...pad, ...state } as unknown as Gamepad)];
      dispatchEvent(new Event('gamepadconnected'));
    }, pad);
    // This game binds no gamepad's control, so their code comes only now.
    if (seated.length === 0)
      await expect.poll(async () => (await frame()).gamepads.length, { timeout: 30_000 }).toBe(1);
    seated.push((await frame()).gamepads);
  }
  expect(seated).toEqual([[0], [], [0]]);
});
