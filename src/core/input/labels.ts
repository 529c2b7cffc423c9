import { isCharacter, parseChord } from './chord.ts';
import { modifierOf, type Modifier } from './controls.ts';
import { characterOf } from './key-codes.ts';

export interface LabelOptions {
  /** Shows modifiers as ⌃ ⌥ ⇧ ⌘. */
  readonly apple?: boolean;
  /** What each key types in the user's layout, as `navigator.keyboard.getLayoutMap()` gives it. */
  readonly layout?: { get(code: string): string | undefined };
}

const APPLE: Record<Modifier, string> = { Control: '⌃', Alt: '⌥', Shift: '⇧', Meta: '⌘' };
const OTHERS: Record<Modifier, string> = { Control: 'Ctrl', Alt: 'Alt', Shift: 'Shift', Meta: 'Meta' };
const SHORT: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

// The capital of "ß" is two letters, which no key cap shows.
const capital = (text: string): string => (text.toUpperCase().length === text.length ? text.toUpperCase() : text);

/** A key, a button or a chord as a player should read it: `Ctrl+S`, `⌘S`, `←`, `Pad Left Trigger`. */
export function controlLabel(chord: string, { apple = false, layout }: LabelOptions = {}): string {
  const { control, modifiers } = parseChord('controlLabel()', chord);
  const names = apple ? APPLE : OTHERS;
  const own = modifierOf(control);
  const character = isCharacter(control) ? control.slice(1, -1) : (layout?.get(control) ?? characterOf(control));
  const words = own ? `${control.slice(own.length)} ${names[own]}` : control.replace(/([a-z])([A-Z\d])/g, '$1 $2');
  const label = SHORT[control] ?? (character?.trim() ? capital(character) : words);
  return [...modifiers.map((modifier) => names[modifier]), label].join(apple ? '' : '+');
}
