import type { Page } from 'playwright-core';
import type { Vec2 } from 'stagecue';
import { shownWidgets, type ShownWidget } from 'stagecue/ui';
import { TICKS_A_PRESS, gamepadHands, keyboardHands, type Eyes, type Hands } from '../examples/quest/hands.ts';
import { Player } from '../examples/quest/player.ts';
import { stepAndLook } from '../examples/quest/sight.ts';

declare const pad: { axes: number[]; buttons: { value: number }[] };

function eyesOn(page: Page): Eyes {
  // Playwright passes one string much faster than the objects in it.
  const ask = async (call: string): Promise<any> => JSON.parse(await page.evaluate(`${call}.then(JSON.stringify)`));
  const read = (name: string): Promise<any> => ask(`engine.read('${name}')`);
  return {
    read,
    look: (ticks) => ask(`(${stepAndLook})(engine, ${ticks})`),
    async widgets(ticks) {
      if (ticks) await page.evaluate(`engine.step(${ticks})`);
      return shownWidgets({ read: ({ name }: any) => read(name) });
    },
  };
}

async function typeIntoField(page: Page, text: string): Promise<void> {
  await page.waitForFunction(() => document.activeElement instanceof HTMLInputElement);
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

async function onKeyboard(page: Page, eyes: Eyes): Promise<Hands> {
  return keyboardHands(
    eyes,
    (code, down) => page.keyboard[down ? 'down' : 'up'](code),
    (text) => typeIntoField(page, text),
  );
}

const STANDARD_BUTTONS = 'A B X Y LeftBumper RightBumper - - Back Start - - Up Down Left Right'.split(' ');

/** A headless browser can be given no device, so this stands in for the one call that would find it. */
async function onGamepad(page: Page, eyes: Eyes): Promise<Hands> {
  await page.evaluate(() => {
    const buttons = Array.from({ length: 17 }, () => ({ value: 0 }));
    const pad = { id: 'pad', index: 0, connected: true, mapping: 'standard', axes: [0, 0, 0, 0], buttons };
    Object.assign(window, { pad });
    navigator.getGamepads = () => [pad as unknown as Gamepad];
    dispatchEvent(new Event('gamepadconnected'));
  });
  return gamepadHands(
    eyes,
    (name, down) =>
      page.evaluate(
        ([n, value]) => void (pad.buttons[n].value = value),
        [STANDARD_BUTTONS.indexOf(name.slice(3)), +down],
      ),
    ({ x, y }) => page.evaluate((axes) => void (pad.axes = axes), [x, y, 0, 0]),
  );
}

async function byTouch(page: Page, eyes: Eyes): Promise<Hands> {
  const devtools = await page.context().newCDPSession(page);
  const fingers = new Map<number, Vec2>();
  const put = async (id: number, at: Vec2 | null): Promise<void> => {
    const last = fingers.get(id);
    if (at ? last?.x === at.x && last.y === at.y : !last) return;
    if (at) fingers.set(id, at);
    else fingers.delete(id);
    const type = !at ? 'touchEnd' : last ? 'touchMove' : 'touchStart';
    const touchPoints = at ? [...fingers].map(([id, place]) => ({ id, ...place })) : [{ id, ...last! }];
    await devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  };
  const middleOf = ({ x, y, width, height }: Pick<ShownWidget, 'x' | 'y' | 'width' | 'height'>): Vec2 => ({
    x: x + width / 2,
    y: y + height / 2,
  });

  const canvas = (await page.locator('#stage canvas').boundingBox())!;
  await eyes.look(1);
  const scale = canvas.width / (await eyes.read('ViewArea')).width;
  const swipe = async (...points: Vec2[]): Promise<void> => {
    for (const { x, y } of points) await put(2, { x: canvas.x + scale * x, y: canvas.y + scale * y });
    await put(2, null);
    await eyes.look(TICKS_A_PRESS);
  };
  const reach = async (name: string): Promise<ShownWidget> => {
    for (let swipes = 0; swipes < 10; swipes++) {
      const widgets = await eyes.widgets();
      const goal = widgets.findLast(({ label, kind }) => label === name && kind !== 'label');
      if (!goal) throw new Error(`"${name}" is not among ${widgets.map(({ label }) => label)}.`);
      if (goal.visible) return goal;
      const from = middleOf(widgets.findLast(({ kind }) => kind === 'list')!);
      await swipe(from, { x: from.x, y: from.y + 2 * goal.height * Math.sign(from.y - goal.y) });
    }
    throw new Error(`"${name}" never came into view.`);
  };
  const choose = async (name: string): Promise<void> => swipe(middleOf(await reach(name)));

  const places = new Map<string, Vec2>();
  const control = async (name: string): Promise<Vec2> => {
    const selector = `.stagecue-touch [data-name="${name}"]`;
    const isShown = `document.querySelector('${selector}').offsetWidth > 0`;
    if (!(await page.evaluate(isShown))) await page.waitForFunction(isShown);
    if (!places.has(name)) places.set(name, middleOf((await page.locator(selector).boundingBox())!));
    return places.get(name)!;
  };
  return {
    choose,
    back: () => choose('Back'),
    open: (menu) => choose(menu === 'bag' ? 'Bag' : 'Menu'),
    advance: (box) => swipe(middleOf(box)),
    hold: async (action, down) => put(1, down ? await control(action) : null),
    async walk({ x, y }) {
      if (x === 0 && y === 0) return put(0, null);
      if (!fingers.has(0)) await put(0, await control('walk'));
      const stick = places.get('walk')!;
      await put(0, { x: Math.round(stick.x + 60 * x), y: Math.round(stick.y + 60 * y) });
    },
    async turnDown(name) {
      const slider = await reach(name);
      const [[left, right], { y }] = [slider.track!, middleOf(slider)];
      await swipe({ x: right, y }, { x: (left + right) / 2, y });
    },
    // A phone has no key to bind, so this one is of a keyboard that is plugged into it.
    async rebindAttack() {
      await choose('Attack');
      await eyes.look(TICKS_A_PRESS);
      await page.keyboard.press('KeyJ');
      await eyes.look(TICKS_A_PRESS);
    },
    async write(field, text) {
      await choose(field);
      await typeIntoField(page, text);
      await eyes.look(TICKS_A_PRESS);
    },
  };
}

export async function playerIn(
  page: Page,
  device: 'keyboard' | 'gamepad' | 'touch',
  seen?: Player['seen'],
): Promise<Player> {
  const eyes = eyesOn(page);
  return new Player(eyes, await { keyboard: onKeyboard, gamepad: onGamepad, touch: byTouch }[device](page, eyes), seen);
}
