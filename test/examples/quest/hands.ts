import type { Vec2 } from 'stagecue';
import { nextMove, type ShownWidget } from 'stagecue/ui';
import type { Sight } from './sight.ts';

/** All that the player knows of the game. */
export interface Eyes {
  look(ticks: number): Promise<Sight>;
  widgets(ticks?: number): Promise<ShownWidget[]>;
  read(name: string): Promise<any>;
}

/** All that the player can do, on one device. */
export interface Hands {
  walk(way: Vec2): Promise<void>;
  hold(action: 'attack' | 'use', down: boolean): Promise<void>;
  open(menu: 'bag' | 'pause'): Promise<void>;
  /** Presses a menu's control, by its label. */
  choose(name: string): Promise<void>;
  back(): Promise<void>;
  /** Presses the dialogue box. */
  advance(box: ShownWidget): Promise<void>;
  turnDown(slider: string): Promise<void>;
  /** Gives the attack a key or a button that it did not have, and uses that from then on. */
  rebindAttack(): Promise<void>;
  write(field: string, text: string): Promise<void>;
}

export const TICKS_A_PRESS = 2;

type Button = 'up' | 'down' | 'left' | 'right' | 'use' | 'attack' | 'bag' | 'pause' | 'back';

interface Buttons {
  readonly names: Record<Button, string>;
  readonly rebinding: { readonly row: string; readonly to: string };
  set(name: string, down: boolean): Promise<void>;
}

function buttonHands(eyes: Eyes, { names, rebinding, set }: Buttons): Omit<Hands, 'walk' | 'write'> {
  const tap = async (name: string): Promise<ShownWidget[]> => {
    await set(name, true);
    await eyes.widgets(1);
    await set(name, false);
    return eyes.widgets(1);
  };
  const reach = async (name: string): Promise<void> => {
    let widgets = await eyes.widgets();
    for (let moves = 0; moves < 40; moves++) {
      const way = nextMove(widgets, name);
      if (!way) return;
      widgets = await tap(names[way]);
    }
    throw new Error(`The focus never came to "${name}".`);
  };
  const pressOn = (button: Button) => async (name: string) => void (await reach(name), await tap(names[button]));
  return {
    hold: (action, down) => set(names[action], down),
    open: async (menu) => void (await tap(names[menu])),
    back: async () => void (await tap(names.back)),
    choose: pressOn('use'),
    turnDown: pressOn('left'),
    advance: async () => void (await tap(names.use)),
    async rebindAttack() {
      await pressOn('use')(rebinding.row);
      await eyes.widgets(TICKS_A_PRESS);
      await tap((names.attack = rebinding.to));
    },
  };
}

export function keyboardHands(eyes: Eyes, set: Buttons['set'], type: (text: string) => Promise<void>): Hands {
  const names = {
    up: 'KeyW',
    down: 'KeyS',
    left: 'KeyA',
    right: 'KeyD',
    use: 'Enter',
    attack: 'Space',
    bag: 'KeyI',
    pause: 'Escape',
    back: 'Escape',
  };
  const hands = buttonHands(eyes, { names, set, rebinding: { row: 'Attack', to: 'KeyJ' } });
  const held = new Set<string>();
  return {
    ...hands,
    async walk({ x, y }) {
      for (const [side, amount] of Object.entries({ left: -x, right: x, up: -y, down: y })) {
        const [key, down] = [names[side as Button], amount > 0.38];
        if (down !== held.has(key)) await set(key, down);
        held[down ? 'add' : 'delete'](key);
      }
    },
    async write(field, text) {
      await hands.choose(field);
      await type(text);
      await eyes.widgets(TICKS_A_PRESS);
    },
  };
}

export function gamepadHands(eyes: Eyes, set: Buttons['set'], walk: Hands['walk']): Hands {
  const names = {
    up: 'PadUp',
    down: 'PadDown',
    left: 'PadLeft',
    right: 'PadRight',
    use: 'PadA',
    attack: 'PadX',
    bag: 'PadY',
    pause: 'PadStart',
    back: 'PadB',
  };
  const hands = buttonHands(eyes, { names, set, rebinding: { row: 'Attack (gamepad)', to: 'PadRightBumper' } });
  return {
    ...hands,
    walk,
    async write(field, text) {
      await hands.choose(field);
      for (const letter of text) {
        if (!(await eyes.widgets()).some(({ label }) => label === letter)) await hands.choose('grid case');
        await hands.choose(letter);
      }
      await hands.choose('OK');
    },
  };
}
