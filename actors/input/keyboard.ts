import { MODIFIERS, modifierOf, type Modifier } from '../../src/core/input/controls.ts';
import type { KeyEvent } from '../../src/core/input/frame.ts';
import { characterOf } from '../../src/core/input/key-codes.ts';
import type { DeviceState, DownControl } from '../protocol/device-state.ts';
import type { RawKey } from '../protocol/input.ts';
import type { Actions } from './controls-to-actions.ts';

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
  keyDown({ code, key: given, repeat, modifiers: flags, keepsKeys }: RawKey, take: () => boolean): void {
    const key = given ?? characterOf(code) ?? modifierOf(code) ?? (code === 'Space' ? ' ' : code);
    const modifiers = flags ?? this.#implied([...this.down(), { control: code, key }]);
    this.setModifiers(modifiers, keepsKeys);
    const known = this.#actions.find(KEYBOARD, code);
    // A repeat shows that a key which was released with ⌘ is still down.
    const resumes = this.#settle(code);
    if (repeat && !resumes) {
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

  keyUp({ code, modifiers, keepsKeys }: RawKey): void {
    const known = this.#actions.find(KEYBOARD, code);
    this.setModifiers(modifiers ?? this.#implied(this.down().filter((down) => down !== known)), keepsKeys);
    this.#settle(code);
    if (known && this.down().includes(known)) this.#lift(known);
  }

  /** An event's modifiers are the truth: a modifier key that they leave out has come up unseen. */
  setModifiers(modifiers: readonly Modifier[], keepsKeys = false): void {
    const leftCommand = !keepsKeys && this.#state.modifiers.includes('Meta') && !modifiers.includes('Meta');
    if (leftCommand) this.#setUnsure([...(this.#state.unsure ?? []), ...this.#beforeCommand()]);
    this.#actions.setModifiers(modifiers);
    for (const down of this.down().toReversed()) {
      const modifier = modifierIn(down);
      if (modifier ? !modifiers.includes(modifier) : leftCommand) this.#lift(down);
    }
  }

  releaseAll(): void {
    for (const down of this.down().toReversed()) this.keyUp({ type: 'keyup', code: down.control });
    this.#actions.setModifiers([]);
    this.#setUnsure([]);
  }

  /** A key that went down under ⌘ was part of a chord, and must not come back as a bare key. */
  #beforeCommand(): string[] {
    const keys = this.down();
    const command = keys.findIndex((down) => modifierIn(down) === 'Meta');
    return keys.slice(0, Math.max(0, command)).flatMap((down) => (modifierIn(down) ? [] : [down.control]));
  }

  /** Notes that a key has been heard of, and tells whether it was in doubt. */
  #settle(code: string): boolean {
    const { unsure = [] } = this.#state;
    this.#setUnsure(unsure.filter((other) => other !== code));
    return unsure.includes(code);
  }

  #setUnsure(codes: string[]): void {
    if (codes.length > 0) this.#state.unsure = codes;
    else delete this.#state.unsure;
  }

  #lift(down: DownControl): void {
    this.events.push({ type: 'up', code: down.control, key: down.key ?? '', modifiers: this.#state.modifiers });
    this.#actions.release(down);
  }

  #implied(keys: readonly Pick<DownControl, 'control' | 'key'>[]): Modifier[] {
    return MODIFIERS.filter((modifier) => keys.some((down) => modifierIn(down) === modifier));
  }
}
