import type { Controls } from '../../../actors/hosts/controls/controls.ts';
import type { EmulatedDevices } from '../../../actors/protocol/devices.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Vec2 } from '../../../src/index.ts';
import { centreOf } from '../model/box.ts';
import { controlNamed, nextMove } from './next-move.ts';
import { shownWidgets, type ShownWidget } from './shown-widgets.ts';

/** What `simulate` and `testGame` give. */
export type Simulated = Pick<Controls, 'read' | 'emit' | 'step'> & EmulatedDevices;

export interface TestDevice {
  press(this: void, name: string): Promise<void>;
  /** Presses what has the focus, or shows, already. */
  confirm(widget: ShownWidget): Promise<void>;
  /** Moves a slider towards a value. */
  slide(name: string, value: number): Promise<void>;
  back(this: void): Promise<void>;
}

const KEYS = {
  up: 'ArrowUp',
  down: 'ArrowDown',
  left: 'ArrowLeft',
  right: 'ArrowRight',
  confirm: 'Enter',
  back: 'Escape',
};
const BUTTONS = { up: 'PadUp', down: 'PadDown', left: 'PadLeft', right: 'PadRight', confirm: 'PadA', back: 'PadB' };
/** One to act in, one for a scene that has to load, and one for its menu to show. */
const TICKS_A_PRESS = 3;

function unreachable(name: string): GameError {
  return new GameError(
    `"${name}" could not be reached.\nThe tester uses the default bindings: press the game's own keys instead.`,
  );
}

export function buttonDevice(sim: Simulated, device: 'keyboard' | 'gamepad'): TestDevice {
  const tap = async (name: keyof typeof KEYS, ticks = TICKS_A_PRESS): Promise<void> => {
    if (device === 'keyboard') sim.keyboard.press(KEYS[name]);
    else for (const edge of ['down', 'up'] as const) sim.gamepad(0)[edge](BUTTONS[name]);
    await sim.step(ticks);
  };
  const reach = async (name: string): Promise<ShownWidget> => {
    let widgets = await shownWidgets(sim);
    for (let left = 2 * widgets.length + 10; left > 0; left--) {
      const direction = nextMove(widgets, name);
      if (!direction) return controlNamed(widgets, name);
      await tap(direction, 1);
      widgets = await shownWidgets(sim);
    }
    throw unreachable(name);
  };
  return {
    press: (name) => reach(name).then(() => tap('confirm')),
    confirm: () => tap('confirm'),
    slide: async (name, value) => tap(Number((await reach(name)).value) < value ? 'right' : 'left', 1),
    back: () => tap('back'),
  };
}

export function pointerDevice(sim: Simulated, device: 'mouse' | 'touch'): TestDevice {
  const pointer = device === 'mouse' ? sim.mouse : sim.touch(0);
  const click = async ({ x, y }: Vec2): Promise<void> => {
    pointer.click(x, y);
    await sim.step(TICKS_A_PRESS);
  };
  const scroll = async (list: ShownWidget, by: number): Promise<void> => {
    const { x, y } = { x: list.x + 1, y: centreOf(list).y };
    pointer.move(x, y);
    if (device === 'mouse') pointer.wheel(0, by);
    else {
      pointer.down();
      pointer.move(x, y - by);
      pointer.up();
    }
    await sim.step(TICKS_A_PRESS);
  };
  const reach = async (name: string): Promise<ShownWidget> => {
    let widgets = await shownWidgets(sim);
    for (let left = widgets.length + 10; left > 0; left--) {
      const goal = controlNamed(widgets, name);
      if (goal.visible) return goal;
      const list = widgets.findLast(
        ({ menu, id, visible }) => visible && menu === goal.menu && goal.lists.includes(id),
      )!;
      await scroll(list, (goal.y < list.y ? -1 : 1) * Math.max(goal.height, list.height / 2));
      widgets = await shownWidgets(sim);
    }
    throw unreachable(name);
  };
  return {
    press: async (name) => click(centreOf(await reach(name))),
    confirm: (widget) => click(centreOf(widget)),
    async slide(name, value) {
      const { track, y, height } = await reach(name);
      let [low, high] = track!;
      pointer.move((low + high) / 2, y + height / 2);
      pointer.down();
      // Far enough to count as a drag, after which every move is followed.
      pointer.move(high, y + height / 2);
      for (let tries = 0; tries < 16; tries++) {
        const x = (low + high) / 2;
        pointer.move(x, y + height / 2);
        await sim.step(2);
        const now = Number(controlNamed(await shownWidgets(sim), name).value);
        if (now === value) break;
        [low, high] = now < value ? [x, high] : [low, x];
      }
      pointer.up();
      await sim.step(TICKS_A_PRESS);
    },
    back: buttonDevice(sim, 'keyboard').back,
  };
}
