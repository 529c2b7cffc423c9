import { shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { CONTROLS, MODIFIERS, modifierOf, modifiersOf, type Modifier, type ModifierFlags } from './controls.ts';
import { characterOf, suggestKey } from './key-codes.ts';

/** A control with the modifiers that it requires. A control in double quotes is a character, wherever its key is. */
export interface Chord {
  readonly control: string;
  readonly modifiers: readonly Modifier[];
}

const MODIFIER_NAMES = new Map<string, Modifier>([
  ...MODIFIERS.map((modifier) => [modifier.toLowerCase(), modifier] as const),
  ...['cmd', 'command', 'super', 'win', '⌘'].map((name) => [name, 'Meta'] as const),
  ...['option', 'opt', '⌥'].map((name) => [name, 'Alt'] as const),
  ['ctrl', 'Control'],
]);

const CONTROL_NAMES = new Map<string, string>([
  ...CONTROLS.map((control) => [characterOf(control) ?? control, control] as const),
  ...CONTROLS.map((control) => [control.toLowerCase(), control] as const),
  ['esc', 'Escape'],
  ['return', 'Enter'],
  ['del', 'Delete'],
]);

/** How a chord names the key that types `key`. */
export const quotedKey = (key: string): string => `"${key.toLowerCase()}"`;
export const isCharacter = (control: string): boolean => control.startsWith('"');

export function parseModifiers(owner: string, names: readonly string[]): Modifier[] {
  const given = names.map((name) => {
    const modifier = MODIFIER_NAMES.get(String(name).trim().toLowerCase());
    if (modifier) return modifier;
    throw new GameError(`${owner} has ${shown(name)} as a modifier.\n${suggest(String(name).trim(), MODIFIERS)}`);
  });
  return MODIFIERS.filter((modifier) => given.includes(modifier));
}

/** Reads a chord as a person types it: `ctrl + s` is `Control+KeyS`. */
export function parseChord(owner: string, text: unknown): Chord {
  if (typeof text !== 'string') {
    throw new GameError(`${owner} has ${shown(text)} as a control.\nWrite one such as 'KeyA' or 'Control+KeyS'.`);
  }
  const [quoted, character] = /"(.)"\s*$/u.exec(text) ?? [''];
  const names = text.slice(0, text.length - quoted.length).split('+');
  const last = text === ' ' ? 'Space' : (names.pop() as string).trim();
  const control = character !== undefined && last === '' ? quotedKey(character) : CONTROL_NAMES.get(last.toLowerCase());
  if (control !== undefined) return { control, modifiers: parseModifiers(owner, text === ' ' ? [] : names) };
  const meant = MODIFIER_NAMES.get(last.toLowerCase()) ?? last;
  throw new GameError(`${owner} names ${shown(text)}, which is no key or button.\n${suggestKey(meant, CONTROLS)}`);
}

export function chordText({ control, modifiers }: Chord): string {
  return [...modifiers, control].join('+');
}

/** The chord that a `KeyboardEvent` is, such as `Control+KeyS`, for a panel that asks for a new key. */
export function chordOf(event: ModifierFlags & { readonly code: string }): string {
  const modifiers = modifiersOf(event).filter((modifier) => modifier !== modifierOf(event.code));
  return chordText({ control: event.code, modifiers });
}

const ALWAYS_PROTECTED = ['F5', 'F11', 'F12'];
const PROTECTED_UNDER_COMMAND = ['r', 't', 'w', 'n', 'l', 'Tab', 'PageUp', 'PageDown'];

/** Whether the browser needs it: to reload, for full screen, the developer tools, the address bar or its tabs. */
export function isProtected({ control, modifiers }: Chord): boolean {
  if (ALWAYS_PROTECTED.includes(control)) return true;
  const name = isCharacter(control) ? control.slice(1, -1) : (characterOf(control) ?? control);
  return (modifiers.includes('Control') || modifiers.includes('Meta')) && PROTECTED_UNDER_COMMAND.includes(name);
}
