import type { Browser } from 'playwright-core';
import { PNG } from 'pngjs';
import { simulate } from 'stagecue/node';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENGINES, launch, type Tab } from '../engines/browsers/index.ts';
import { sampleInCi } from '../engines/sample.ts';
import game from '../games/phone.ts';
import { buildSite, launchBrowser, type BuiltSite } from './harness.ts';
import type {} from './sites/phone/main.ts';
import { LANDSCAPE, PORTRAIT, openPhone, soon, type Phone } from './touch-screen.ts';

const [RED, BLUE] = ['ff0000', '0000ff'];

let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/browser/sites/phone')));
afterAll(() => site?.close());

/** The left, top, width and height of the pixels that have a colour. */
function boxOf(screenshot: Buffer, color: string): number[] {
  const { data, width } = PNG.sync.read(screenshot);
  const rgb = parseInt(color, 16);
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let n = 0; n < data.length / 4; n++) {
    if (data.readUIntBE(4 * n, 3) !== rgb) continue;
    const [x, y] = [n % width, Math.floor(n / width)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
  }
  return [left, top, right - left, bottom - top];
}

const near = (box: number[], by = 2) =>
  box.map((value) => expect.toSatisfy((found: number) => Math.abs(found - value) <= by, `about ${value}`));

describe('on an emulated phone', () => {
  let browser: Browser;
  let phone: Phone;
  const step = (ticks = 1) =>
    phone.page.evaluate((count) => window.phone.engine.step(count).then(window.phone.engine.inputFrame), ticks);
  const area = () => phone.page.evaluate(() => window.phone.engine.read<any>('ViewArea'));
  const shown = () => phone.page.evaluate(() => Object.keys(window.phone.controls()).sort());
  const drawn = (color: string) => soon(async () => boxOf(await phone.page.screenshot(), color));
  const setInsets = (insets: object) => phone.session.send('Emulation.setSafeAreaInsetsOverride' as any, { insets });

  beforeAll(async () => {
    browser = await launchBrowser({ webgl: false });
    phone = await openPhone(browser);
    await phone.page.goto(site.isolatedUrl);
    await phone.page.waitForFunction(() => window.phone);
  });
  afterEach(async () => {
    await phone.cancel();
    await step(2);
    expect(phone.errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  describe('touch controls', () => {
    beforeAll(() => phone.page.evaluate(() => window.phone.start('phone')));

    it('show labels as text, and take styles from the game and from the page', async () => {
      await soon(shown).toEqual(['fire', 'jump', 'jump@1', 'pause', 'walk']);
      expect(await phone.page.textContent('[data-name="jump"]')).toBe('<b>Up</b>');
      const radius = (name: string) =>
        phone.page.$eval(`[data-name="${name}"]`, (control) => getComputedStyle(control).borderRadius);
      expect(await Promise.all(['jump', 'fire', 'pause'].map(radius))).toEqual(['50%', '3px', '5px']);
    });

    it('take several fingers, of which only one on the picture is a pointer', async () => {
      await phone.touch(await phone.control('walk', 0.4), 0);
      await phone.touch(await phone.control('jump@1'), 1);
      await phone.touch([422, 130], 2);
      const { held, values, pointers } = await step();
      expect(held).toEqual(['walk', 'jump@1']);
      expect(values).toEqual([['walk', expect.closeTo((0.4 / 0.7 - 0.15) / 0.85, 1), 0]]);
      expect(pointers.map(({ screen }) => [screen.x, screen.y])).toEqual([near([324.5, 100], 1)]);
      await phone.lift(2);
      // Far outside it, the finger is still the stick's.
      await phone.touch([(await phone.control('walk'))[0], 120], 0);
      expect(await step()).toMatchObject({ values: [['walk', 0, -1]], pointers: [] });
      expect(await phone.page.evaluate(() => [scrollY, visualViewport?.scale, String(getSelection())])).toEqual([
        0,
        1,
        '',
      ]);
    });

    it('follow a finger that slides between buttons, and hold one until its last finger lifts', async () => {
      await phone.touch(await phone.control('jump'));
      await phone.touch(await phone.control('fire'));
      expect(await step()).toMatchObject({ held: ['fire'], pressed: ['jump', 'fire'], released: ['jump'] });
      await phone.touch([500, 150]);
      expect(await step()).toMatchObject({ held: [], pointers: [] });
      await phone.touch(await phone.control('jump', -0.3));
      await phone.touch(await phone.control('jump', 0.3), 1);
      await phone.lift(0);
      expect(await step()).toMatchObject({ held: ['jump'], pressed: ['jump'] });
    });

    it.each(['cancel', 'blur'])('are released on %s', async (cause) => {
      await phone.touch(await phone.control('walk', 0.9));
      expect((await step()).held).toEqual(['walk']);
      if (cause === 'cancel') await phone.cancel();
      else await phone.page.evaluate(() => dispatchEvent(new Event('blur')));
      expect((await step()).held).toEqual([]);
      expect(await phone.page.locator('[data-down]').count()).toBe(0);
    });

    it('hide under an overlay, where a finger that was on one is no pointer', async () => {
      await phone.touch(await phone.control('walk', 0.9));
      await phone.tap(await phone.control('pause'));
      await step();
      await soon(shown).toEqual(['back']);
      await phone.touch([300, 200]);
      expect(await step()).toMatchObject({ held: [], pointers: [] });
      await phone.tap(await phone.control('back'));
      await step();
      await soon(shown).toContain('walk');
    });

    it('follow contexts and TouchVisibility', async () => {
      const change = (to: { hidden: boolean | string[]; contexts: string[] }) =>
        phone.page.evaluate((payload) => window.phone.engine.emit(window.phone.Change(payload)), to).then(() => step());
      await change({ hidden: ['walk', 'fire'], contexts: ['near'] });
      await soon(shown).toEqual(['jump', 'jump@1', 'pause', 'talk']);
      await change({ hidden: true, contexts: [] });
      await soon(shown).toEqual([]);
      await change({ hidden: false, contexts: [] });
    });

    it('stay held, and the view grown, through a restart of the conductor and of the renderer', async () => {
      await phone.touch(await phone.control('fire'));
      await step();
      for (const actor of ['conductor', 'renderer']) {
        const restarts = () => phone.page.evaluate(async () => (await window.phone.engine.status()).restarts);
        const before = await restarts();
        await phone.page.evaluate((name) => window.phone.engine.inject({ kind: 'throw', actor: name }), actor);
        await soon(async () => (await step(), restarts())).toBeGreaterThan(before);
      }
      expect((await step()).held).toEqual(['fire']);
      expect(await area()).toMatchObject({ width: 649, height: 300 });
      await drawn(BLUE).toEqual(near([0, 0, 844, 390]));
      await phone.lift();
      expect((await step()).held).toEqual([]);
    });

    it('show without a touch screen only once a finger has touched', async () => {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(site.plainUrl);
      await page.evaluate(() => window.phone.start('phone', { transport: 'inline', paused: false }));
      const state = () =>
        page.evaluate(async () => {
          const { touch } = await window.phone.engine.read<any>('ViewArea');
          return [touch, 'walk' in window.phone.controls()];
        });
      await page.mouse.click(100, 100);
      expect(await state()).toEqual([false, false]);
      await page.evaluate(() => dispatchEvent(new PointerEvent('pointerdown', { pointerType: 'touch' })));
      await soon(state).toEqual([true, true]);
    });
  });

  describe('a view that grows', () => {
    const inline = { transport: 'inline' } as const;
    beforeEach(async () => {
      await setInsets({});
      await phone.page.setViewportSize(LANDSCAPE);
    });

    it('keeps anchors and controls within the safe area, as far as that overlaps the picture', async () => {
      await setInsets({ left: 39, right: 65, bottom: 26 });
      await phone.page.evaluate((options) => window.phone.start('phone', options), inline);
      expect(await area()).toMatchObject({
        width: 649,
        safe: { left: 30, top: 0, right: 50, bottom: 20 },
        touch: true,
      });
      await drawn(RED).toEqual(near([753, 338, 26, 26]));
      const { walk, jump } = await phone.page.evaluate(() => window.phone.controls());
      expect([walk.left, jump.right, walk.bottom]).toEqual([39 + 16, 844 - 65 - 16, 390 - 26 - 16]);
      await setInsets({ left: 65, right: 39 });
      await soon(async () => (await step(), (await area()).safe)).toEqual({ left: 50, top: 0, right: 30, bottom: 0 });
      await phone.page.evaluate((options) => window.phone.start('phone', { ...options, fit: 'contain' }), inline);
      expect(await area()).toMatchObject({ width: 400, safe: { left: 0, top: 0, right: 0, bottom: 0 } });
    });

    it('has bars when it is turned while paused, fills the screen at the next tick, and replays in Node', async () => {
      await phone.page.evaluate((options) => window.phone.start('phone', { ...options, seed: 1 }), inline);
      await step(2);
      await phone.page.setViewportSize(PORTRAIT);
      await drawn(BLUE).toEqual(near([0, 332, 390, 180]));
      await step();
      await drawn(BLUE).toEqual(near([0, 0, 390, 844]));
      await phone.touch([195, 600]);
      expect((await step()).pointers.map(({ screen }) => [screen.x, screen.y])).toEqual([near([200, 615.5], 1)]);
      const [bytes, hash] = await phone.page.evaluate(async () => {
        const { engine } = window.phone;
        return [[...(await engine.recording())], await engine.hash()] as const;
      });
      const sim = await simulate(game, { replay: new Uint8Array(bytes) });
      onTestFinished(() => sim.stop());
      await sim.step(4);
      expect(await sim.hash()).toBe(hash);

      const replay = (recorded: readonly number[]) =>
        window.phone.start('phone', { transport: 'inline', replay: new Uint8Array(recorded) });
      await phone.page.evaluate(replay, bytes);
      await step();
      await drawn(BLUE).toEqual(near([0, 332, 390, 180]));
    });

    it('fills the screen in fullscreen', async () => {
      await phone.page.evaluate((options) => window.phone.start('phone', options), inline);
      await phone.page.evaluate(() => void (window.phone.parent.style.width = '200px'));
      onTestFinished(() => phone.page.evaluate(() => void (window.phone.parent.style.width = '')));
      const size = async () => (await step(), area());
      for (const whole of [true, false]) {
        await soon(size).toMatchObject({ width: 400, height: 780 });
        await phone.page.evaluate((withControls) => {
          const { canvas } = window.phone.engine;
          return (withControls ? canvas.parentElement! : canvas).requestFullscreen();
        }, whole);
        await soon(size).toMatchObject({ width: 649, height: 300 });
        await drawn(RED).toEqual(near([818, 364, 26, 26]));
        await phone.page.evaluate(() => document.exitFullscreen());
      }
    });

    it("has the inspector's picking follow", async () => {
      await phone.page.evaluate((options) => window.phone.start('phone', options), inline);
      await step();
      const picked = await phone.page.evaluate(async () => {
        const call = (window.phone.engine as any)[Symbol.for('stagecue.conductor')];
        return [(await call('inspect', 'debugShapes', {})).view, await call('inspect', 'pick', { x: 60, y: 60 })];
      });
      expect(picked).toMatchObject([{ width: 649, height: 300 }, { entity: 3 }]);
    });
  });
});

describe.each(sampleInCi(ENGINES, (engine) => engine === 'webkit'))('in %s', (engine) => {
  let tab: Tab;
  const step = () => tab.evaluate(() => window.phone.engine.step().then(window.phone.engine.inputFrame));
  const drawn = (color: string) => soon(async () => (await step(), boxOf(await tab.screenshot(), color)));

  beforeAll(async () => {
    tab = await launch(engine, { likeSafari: true });
    await tab.goto(site.isolatedUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'phone' in window), { timeout: 60_000 });
  });
  afterAll(() => tab?.close());

  it('draws a view that grows unstretched, and pixel art by whole pixels up to its cap', async () => {
    await tab.evaluate(() => window.phone.start('phone'));
    await tab.evaluate(() => void (window.phone.parent.style.cssText = 'width: 750px; height: 300px'));
    await drawn(RED).toEqual([730, 280, 20, 20]);
    await tab.evaluate(() => void (window.phone.parent.style.cssText = 'width: 200px; height: 500px'));
    await drawn(RED).toEqual([190, 490, 10, 10]);
    await tab.evaluate(() => void (window.phone.parent.style.cssText = 'width: 700px; height: 350px'));
    await tab.evaluate(() => window.phone.start('pixels'));
    await drawn(BLUE).toEqual([80, 1, 540, 348]);
    await drawn(RED).toEqual([560, 289, 60, 60]);
  });

  it('has a stick and buttons that a pointer works, and is then no pointer of the game', async () => {
    await tab.evaluate(() => void (window.phone.parent.style.cssText = ''));
    await tab.evaluate(() => window.phone.start('always'));
    await soon(() => tab.evaluate(() => 'fire' in window.phone.controls())).toBe(true);
    const { walk, jump, fire } = await tab.evaluate(() => window.phone.controls());
    const moveTo = ({ x, y, width, height }: DOMRect, share = 0.5) => tab.mouseMove(x + share * width, y + height / 2);
    await moveTo(walk, 0.05).then(() => tab.mouseDown());
    await soon(step).toMatchObject({ held: ['walk'], values: [['walk', -1, 0]], pointers: [] });
    await tab.mouseUp();
    await moveTo(jump).then(() => tab.mouseDown());
    await soon(step).toMatchObject({ held: ['jump'] });
    await moveTo(fire);
    await soon(step).toMatchObject({ held: ['fire'], pointers: [] });
    await tab.mouseUp();
    await soon(step).toMatchObject({ held: [] });
  });

  // Chromium's touch is tried above, and WebKitGTK's driver gives a page none.
  if (engine !== 'firefox') return;
  it('takes two fingers', async () => {
    await tab.evaluate(() => window.phone.start('phone'));
    await tab.touch!(0, [400, 100]);
    await tab.touch!(0);
    await soon(() => tab.evaluate(() => 'fire' in window.phone.controls())).toBe(true);
    const { walk, jump, fire } = await tab.evaluate(() => window.phone.controls());
    await tab.touch!(0, [walk.left + 6, walk.top + 64]);
    await tab.touch!(1, [jump.left + 32, jump.top + 32]);
    await soon(step).toMatchObject({ held: ['walk', 'jump'], values: [['walk', -1, 0]], pointers: [] });
    await tab.touch!(1, [fire.left + 32, fire.top + 32]);
    await soon(step).toMatchObject({ held: ['walk', 'fire'], pointers: [] });
    for (const finger of [0, 1]) await tab.touch!(finger);
    await soon(step).toMatchObject({ held: [] });
  });
});
