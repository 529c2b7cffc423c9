import { MODIFIERS, modifierOf, type Modifier } from '../../src/input/controls.ts';
import type { KeyEvent } from '../../src/input/frame.ts';
import { characterOf } from '../../src/input/key-codes.ts';
import type { DeviceState, DownControl } from '../protocol/device-state.ts';
import type { RawKey } from '../protocol/input.ts';
import type { Actions } from './actions.ts';

const KEYBOARD = 'keyboard';

const modifierIn = ({ control, key }: Pick<DownControl, 'control' | 'key'>): Modifier | undefined =>
  key === 'AltGraph' ? undefined : modifierOf(control);

/** Keeps the keys that are down true, whichever events the system leaves out. */
export class Keyboard {
  readonly events: KeyEvent[] = [];
  readonly #state: DeviceState;
  readonly #actions: Actions;

  constructor(state: DeviceState, actions: Actions) {
    this.#state = state;
    this.#actions = actions;
  }

  /** In the order pressed. */
  down(): DownControl[] {
    return this.#state.controls.filter(({ device }) => device === KEYBOARD);
  }

  /** `take` may consume a fresh press before any binding sees it. */
  keyDown({ code, key: given, repeat, modifiers: flags }: RawKey, take: () => boolean): void {
    const key = given ?? characterOf(code) ?? modifierOf(code) ?? (code === 'Space' ? ' ' : code);
    const modifiers = flags ?? this.#implied([...this.down(), { control: code, key }]);
    this.setModifiers(modifiers);
    const known = this.#actions.find(KEYBOARD, code);
    if (repeat) {
      if (!known) return;
      this.events.push({ type: 'repeat', code, key, modifiers });
      return this.#actions.repeat(known);
    }
    // macOS reports no release under ⌘, so there a second press is the only sign of one.
    if (known && (modifierIn(known) || !modifiers.includes('Meta'))) return;
    if (known) this.#lift(known);
    this.events.push({ type: 'down', code, key, modifiers });
    this.#actions.press(KEYBOARD, { control: code, key, modifiers }, undefined, take());
  }

  keyUp({ code, modifiers }: RawKey): void {
    const known = this.#actions.find(KEYBOARD, code);
    this.setModifiers(modifiers ?? this.#implied(this.down().filter((down) => down !== known)));
    if (known && this.down().includes(known)) this.#lift(known);
  }

  /** An event's modifiers are the truth: a modifier key that they leave out has come up unseen. */
  setModifiers(modifiers: readonly Modifier[]): void {
    const leftCommand = this.#state.modifiers.includes('Meta') && !modifiers.includes('Meta');
    this.#actions.setModifiers(modifiers);
    for (const down of this.down().toReversed()) {
      const modifier = modifierIn(down);
      if (modifier ? !modifiers.includes(modifier) : leftCommand) this.#lift(down);
    }
  }

  releaseAll(): void {
    for (const down of this.down().toReversed()) this.keyUp({ type: 'keyup', code: down.control });
    this.#actions.setModifiers([]);
  }

  #lift(down: DownControl): void {
    this.events.push({ type: 'up', code: down.control, key: down.key ?? '', modifiers: this.#state.modifiers });
    this.#actions.release(down);
  }

  #implied(keys: readonly Pick<DownControl, 'control' | 'key'>[]): Modifier[] {
    return MODIFIERS.filter((modifier) => keys.some((down) => modifierIn(down) === modifier));
  }
}
