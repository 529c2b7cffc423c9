import type { Browser, CDPSession, Page } from 'playwright-core';
import type { Engine } from 'stagecue/browser';
import { simulate } from 'stagecue/node';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { centreOf } from '../../examples/tabletop/board.ts';
import game from '../../examples/tabletop/game.ts';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;
declare const prevented: string[];
type Point = [x: number, y: number];

let browser: Browser;
let page: Page;
let session: CDPSession;
let errors: string[];

// One page serves every test. Its engine is paused and stepped, so that no result depends on the machine's speed.
beforeAll(async () => {
  browser = await launchBrowser({ webgl: false });
  page = await browser.newPage({ viewport: { width: 760, height: 440 }, deviceScaleFactor: 1.25, hasTouch: true });
  errors = collectErrors(page);
  session = await page.context().newCDPSession(page);
  await page.goto(`${examplesUrl()}tabletop/`);
  await page.waitForFunction(() => 'engine' in window);
  await page.evaluate(() => {
    Object.assign(window, { prevented: [] });
    addEventListener('keydown', (event) => event.defaultPrevented && prevented.push(event.code));
    return engine.pause();
  });
});
beforeEach(() => page.evaluate(() => (document.activeElement as HTMLElement).blur()));
afterAll(() => browser.close());

const soon = <T>(ask: () => Promise<T>) => expect.poll(ask, { timeout: 20_000 });
const step = (ticks = 3) => page.evaluate((ticks) => engine.step(ticks).then(engine.inputFrame), ticks);
const read = (name: string) => page.evaluate((name) => engine.read<any>(name), name);
const token = async (name: string) => (await read('Token')).find((row: { name: string }) => row.name === name);
const note = async () => (await step(), (await read('Table')).note);
const key = (type: 'keyDown' | 'keyUp', code: string, more = {}) =>
  session.send('Input.dispatchKeyEvent', { type, code, ...more });
const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel', ...points: Point[]) =>
  session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });

/** Where a square is on the page, while the camera is where it starts. */
async function at(column: number, row: number): Promise<Point> {
  const box = await page.evaluate(() => engine.canvas.getBoundingClientRect().toJSON());
  const scale = Math.min(box.width / game.view.width, box.height / game.view.height);
  const { x, y } = centreOf({ column, row });
  return [box.x + box.width / 2 + x * scale, box.y + box.height / 2 + (y - 20) * scale];
}

async function pull(from: Point, to: Point) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await step();
}

it('hovers, selects, double-clicks, long-presses and drags with the mouse', async () => {
  const knight = await at(3, 3);
  await page.mouse.click(...knight);
  expect([await note(), (await read('Table')).hovered]).toEqual([
    'Knight is selected.',
    (await token('Knight')).entity,
  ]);
  await page.mouse.dblclick(...(await at(2, 2)));
  expect(await note()).toBe('Mage hides.');
  await page.mouse.down();
  await step(30);
  expect(await note()).toBe('Look at Mage!');
  await page.mouse.up();
  for (const [from, to, expected] of [
    [knight, await at(6, 2), 'Knight cannot swim.'],
    [await at(11, 3), await at(10, 3), 'Statue is locked.'],
    [await at(9, 2), await at(7, 3), 'Orc moves to H4.'],
  ] as const) {
    await pull(from, to);
    await page.mouse.up();
    expect(await note()).toBe(expected);
  }
});

it('leaves no button down after Escape, the other button or a release outside', async () => {
  const [wolf, free] = [await at(9, 5), await at(9, 6)];
  const endings = [
    () => page.keyboard.press('Escape'),
    async () => (await page.mouse.down({ button: 'right' }), await page.mouse.up(), page.mouse.up({ button: 'right' })),
    () => page.mouse.move(740, 5),
  ];
  for (const [index, end] of endings.entries()) {
    await pull(wolf, free);
    expect((await read('Table')).carried).toHaveLength(1);
    await end();
    if (index !== 1) await page.mouse.up();
    const { pointers } = await step(12);
    expect([pointers.flatMap(({ buttons }) => buttons), (await read('Table')).carried]).toEqual([[], []]);
    expect(await token('Wolf')).toMatchObject({ column: 9, row: 5 });
  }
});

it('drags with two fingers at once, and takes a cancelled touch for no click', async () => {
  await touch('touchStart', await at(1, 4), await at(2, 2));
  await touch('touchMove', await at(1, 6), await at(3, 0));
  await touch('touchEnd');
  await step();
  expect([await token('Ranger'), await token('Mage')]).toMatchObject([{ row: 6 }, { column: 3, row: 0 }]);
  const before = await note();
  await touch('touchStart', await at(11, 3));
  await touch('touchCancel');
  expect([await note(), (await step(1)).pointers]).toEqual([before, []]);
});

it('moves by keys, a diagonal at a time, and takes only bound keys from the browser', async () => {
  await page.mouse.click(...(await at(3, 3)));
  await step();
  for (const code of ['KeyD', 'ArrowDown']) await page.keyboard.press(code);
  await step();
  expect(await note()).toBe('Knight moves to E5.');
  await page.evaluate(() => void (prevented.length = 0));
  for (const chord of ['KeyP', 'F12', 'Control+KeyE', 'KeyE']) await page.keyboard.press(chord);
  // On a German keyboard, Z is where a US one has Y.
  await key('keyDown', 'KeyY', { key: 'z', modifiers: 2 });
  await key('keyUp', 'KeyY', { key: 'z' });
  expect(await note()).toBe('Knight goes back to D4.');
  expect(await page.evaluate(() => prevented)).toEqual(['KeyE', 'KeyY']);
});

it('fires no action while the user types or composes, and lets go when a field takes the focus', async () => {
  await page.keyboard.down('KeyN');
  expect((await step(1)).held).toEqual(['next']);
  await page.focus('#say');
  await page.keyboard.up('KeyN');
  await page.keyboard.type('when\n');
  expect(await step(1)).toMatchObject({ held: [], pressed: [], released: ['next'] });
  await soon(() => page.textContent('#chat')).toBe('Mage when');
  await page.evaluate(() => {
    const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    root.innerHTML = '<p contenteditable style="position: fixed; top: 0"></p>';
    root.querySelector('p')?.focus();
  });
  await page.keyboard.press('KeyN');
  await page.evaluate(() => document.activeElement?.remove());
  await key('keyDown', 'KeyN', { key: 'Process', windowsVirtualKeyCode: 229 });
  expect((await step(1)).keyEvents).toEqual([]);
});

it('is rebound in the panel, whose buttons still answer to a bound Space', async () => {
  await page.focus('[name=next]');
  for (const code of ['Enter', 'Space']) await page.keyboard.press(code);
  await soon(() => page.textContent('[name=next]')).toBe('Space');
  await page.focus('[name=hide]');
  for (const code of ['Space', 'KeyW']) await page.keyboard.press(code);
  await soon(() => page.textContent('#message')).toBe('Step up shares a key with Hide.');
  expect((await step(1)).pressed).toEqual([]);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await page.keyboard.press('Space');
  expect((await step(1)).pressed).toEqual(['next']);
  expect(await page.evaluate(() => localStorage.getItem('tabletop bindings'))).toContain('"next":["Space"');
});

it('polls a gamepad past an empty slot, rumbles it, and lets go when it is unplugged or the tab hidden', async () => {
  const rig = await page.evaluateHandle(() => {
    const effects: unknown[] = [];
    const vibrationActuator = { playEffect: async (_: string, effect: unknown) => effects.push(effect) };
    const buttons = Array.from({ length: 17 }, (_, index) => ({ value: Number(index === 12) }));
    const pad = {
      index: 1,
      id: 'Pad',
      connected: true,
      mapping: 'standard',
      buttons,
      axes: [0, 0, 0, 0],
      vibrationActuator,
    };
    navigator.getGamepads = () => [null, pad as unknown as Gamepad];
    return { pad, effects };
  });
  await page.mouse.click(...(await at(11, 3)));
  await step();
  await page.evaluate(() => dispatchEvent(new Event('gamepadconnected')));
  expect((await step(5)).held).toEqual(['walk']);
  await soon(() => rig.evaluate(({ effects }) => effects)).toMatchObject([{ duration: 120 }]);
  await rig.evaluate(({ pad }) => ((pad.connected = false), dispatchEvent(new Event('gamepaddisconnected'))));
  expect(await step(1)).toMatchObject({ held: [], gamepads: [] });
  await page.keyboard.down('ArrowLeft');
  expect((await step(1)).held).toEqual(['walk']);
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
    Reflect.deleteProperty(document, 'hidden');
    document.dispatchEvent(new Event('visibilitychange'));
  });
  expect((await step(1)).held).toEqual([]);
  await page.keyboard.up('ArrowLeft');
});

it('polls neither a gamepad nor the conductor while it is paused', async () => {
  const polls = await page.evaluate(async () => {
    let count = 0;
    const pad = { index: 0, id: 'Idle', connected: true, mapping: 'standard', buttons: [], axes: [0, 0, 0, 0] };
    const { getGamepads } = navigator;
    const { postMessage } = MessagePort.prototype;
    navigator.getGamepads = () => (count++, [pad as unknown as Gamepad]);
    MessagePort.prototype.postMessage = function (this: MessagePort, ...args: [unknown]) {
      count += Number(JSON.stringify(args[0]).includes('inputNeeds'));
      postMessage.apply(this, args);
    };
    const overFrames = async (frames: number) => {
      count = 0;
      while (frames-- > 0) await new Promise(requestAnimationFrame);
      return count;
    };
    await engine.resume();
    const running = await overFrames(10);
    await engine.pause();
    await overFrames(15);
    const paused = await overFrames(20);
    navigator.getGamepads = getGamepads;
    MessagePort.prototype.postMessage = postMessage;
    return { running, paused };
  });
  expect(polls).toEqual({ running: expect.toSatisfy((count) => count > 9), paused: 0 });
});

it('aims true under CSS scaling and scrolling, and pans and zooms about the pointer', async () => {
  await page.addStyleTag({ content: 'body { margin-top: 300px } #stage { transform: scale(0.8) }' });
  await page.evaluate(() => scrollTo(0, 260));
  const [from, to] = [await at(4, 6), await at(3, 5)];
  const pointsAt = async () => {
    const { x, y } = centreOf({ column: 4, row: 6 });
    const [pointer] = (await step()).pointers;
    expect(Math.hypot(pointer.x - x, pointer.y - y)).toBeLessThan(3);
  };
  await page.mouse.move(...from);
  await pointsAt();
  await pull(from, to);
  await page.mouse.up();
  await pointsAt();
  await page.mouse.wheel(0, -300);
  await soon(async () => (await step(1), (await read('Camera'))[0].zoom)).toBeGreaterThan(1.2);
  await pointsAt();
});

it('has recorded all of that, and replays to the same hash in Node', async () => {
  const { recording, hash, tick } = await page.evaluate(async () => ({
    recording: [...(await engine.recording())],
    hash: await engine.hash(),
    tick: (await engine.status()).tick,
  }));
  const sim = await simulate(game, { replay: Uint8Array.from(recording) });
  onTestFinished(() => sim.stop());
  await sim.step(tick);
  expect(await sim.hash()).toBe(hash);
  expect(errors).toEqual([]);
});
