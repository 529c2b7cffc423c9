import { parseModifiers } from '../../src/core/input/chord.ts';
import { PAD_BUTTONS, POINTER_BUTTONS, type Modifier, type PointerButton } from '../../src/core/input/controls.ts';
import type { PointerKind } from '../../src/core/input/interaction.ts';
import { checkKeyCode } from '../../src/core/input/key-codes.ts';
import { checkOptions, checkWhole, shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { RawInput, RawPointer } from './input.ts';

type Send = (event: RawInput) => void;

export interface KeyOptions {
  /** By default, those whose keys are down. */
  readonly modifiers?: readonly Modifier[];
  /** The character that it types. By default, the one on a US keyboard. */
  readonly key?: string;
  readonly repeat?: boolean;
}

/** Keys by `KeyboardEvent.code`. */
export interface EmulatedKeyboard {
  down(code: string, options?: KeyOptions): void;
  up(code: string, options?: KeyOptions): void;
  /** Down and up again. */
  press(code: string, options?: KeyOptions): void;
}

/** Places are in the picture's own pixels. The button is the left by default. */
export interface EmulatedPointer {
  move(x: number, y: number): void;
  down(button?: PointerButton): void;
  up(button?: PointerButton): void;
  click(x: number, y: number, button?: PointerButton): void;
  wheel(x: number, y: number): void;
  /** The pointer leaves, or the system takes it, as with `pointercancel`. */
  cancel(): void;
}

/** Using it plugs it in. */
export interface EmulatedGamepad {
  /** `value` is how far a trigger is pulled; 1 by default. */
  down(button: string, value?: number): void;
  up(button: string): void;
  stick(side: 'left' | 'right', x: number, y: number): void;
  connect(): void;
  disconnect(): void;
}

/** Stand-ins for a player's devices. What is done with them acts on the next tick. */
export interface EmulatedDevices {
  readonly keyboard: EmulatedKeyboard;
  readonly mouse: EmulatedPointer;
  readonly pen: EmulatedPointer;
  /** A finger, counted from 0. It touches at `down`. */
  touch(finger?: number): EmulatedPointer;
  /** By its slot in the browser, from 0. */
  gamepad(index?: number): EmulatedGamepad;
}

function placeIn(owner: string, names: readonly string[], name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new GameError(`${owner} has no button or axis ${shown(name)}.\n${suggest(String(name), names)}`);
}

function checkNumbers(owner: string, ...values: number[]): void {
  if (values.every(Number.isFinite)) return;
  throw new GameError(`${owner} was given ${values.map(shown).join(' and ')}.\nPass finite numbers.`);
}

function emulateKeyboard(send: Send): EmulatedKeyboard {
  const key = (type: 'keydown' | 'keyup', code: string, options: KeyOptions = {}): void => {
    checkKeyCode('The keyboard', code);
    checkOptions('The keyboard', options, ['modifiers', 'key', 'repeat']);
    send({ type, code, ...options, modifiers: options.modifiers && parseModifiers('The keyboard', options.modifiers) });
  };
  return {
    down: (code, options) => key('keydown', code, options),
    up: (code, options) => key('keyup', code, options),
    press(code, options) {
      key('keydown', code, options);
      key('keyup', code);
    },
  };
}

function emulatePointer(send: Send, id: number, kind: PointerKind): EmulatedPointer {
  const at = { x: 0, y: 0, buttons: 0 };
  const report = (more?: Pick<RawPointer, 'wheel' | 'moved'>): void =>
    send({ type: 'pointer', id, kind, ...at, ...more });
  const bit = (button: PointerButton = 'left'): number => 1 << placeIn('A pointer', POINTER_BUTTONS, button);
  const pointer: EmulatedPointer = {
    move(x, y) {
      checkNumbers('move()', x, y);
      Object.assign(at, { x, y });
      if (kind !== 'touch' || at.buttons !== 0) report({ moved: true });
    },
    down(button) {
      at.buttons |= bit(button);
      report();
    },
    up(button) {
      at.buttons &= ~bit(button);
      report();
      if (kind === 'touch' && at.buttons === 0) pointer.cancel();
    },
    click(x, y, button) {
      pointer.move(x, y);
      pointer.down(button);
      pointer.up(button);
    },
    wheel(x, y) {
      checkNumbers('wheel()', x, y);
      report({ wheel: { x, y }, moved: true });
    },
    cancel() {
      at.buttons = 0;
      send({ type: 'pointergone', id });
    },
  };
  return pointer;
}

function emulateGamepad(send: Send, index: number): EmulatedGamepad {
  const buttons = PAD_BUTTONS.map(() => 0);
  const axes = [0, 0, 0, 0];
  const connect = (): void =>
    send({ type: 'gamepad', index, id: `Emulated gamepad ${index}`, buttons: [...buttons], axes: [...axes] });
  const down = (button: string, value = 1): void => {
    checkNumbers('down()', value);
    buttons[placeIn('A gamepad', PAD_BUTTONS, button)] = value;
    connect();
  };
  return {
    connect,
    down,
    up: (button) => down(button, 0),
    stick(side, x, y) {
      checkNumbers('stick()', x, y);
      axes.splice(2 * placeIn('A gamepad', ['left', 'right'], side), 2, x, y);
      connect();
    },
    disconnect() {
      for (const values of [buttons, axes]) values.fill(0);
      send({ type: 'gamepadgone', index });
    },
  };
}

export function emulateDevices(send: Send): EmulatedDevices {
  const fingers: EmulatedPointer[] = [];
  const gamepads: EmulatedGamepad[] = [];
  return {
    keyboard: emulateKeyboard(send),
    mouse: emulatePointer(send, 1, 'mouse'),
    pen: emulatePointer(send, 2, 'pen'),
    touch: (finger = 0) =>
      (fingers[checkWhole('A finger', finger, 0, 19)] ??= emulatePointer(send, 3 + finger, 'touch')),
    gamepad: (index = 0) => (gamepads[checkWhole("A gamepad's slot", index, 0, 15)] ??= emulateGamepad(send, index)),
  };
}
