import { nearestName, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

const withPrefix = (prefix: string, endings: Iterable<string | number>): string[] =>
  Array.from(endings, (ending) => `${prefix}${ending}`);

export const KEY_CODES: ReadonlySet<string> = new Set([
  ...withPrefix('Key', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
  ...withPrefix('Digit', '0123456789'),
  ...withPrefix('Arrow', ['Left', 'Right', 'Up', 'Down']),
  ...withPrefix('Numpad', [...'0123456789', ...'Add Subtract Multiply Divide Decimal Comma Enter Equal'.split(' ')]),
  ...withPrefix(
    'F',
    Array.from({ length: 24 }, (_, index) => index + 1),
  ),
  ...['Shift', 'Control', 'Alt', 'Meta', 'Bracket'].flatMap((key) => withPrefix(key, ['Left', 'Right'])),
  ...'Space Enter Escape Tab Backspace Delete Insert Home End PageUp PageDown ContextMenu Help'.split(' '),
  ...'CapsLock NumLock ScrollLock Pause PrintScreen Convert NonConvert KanaMode Lang1 Lang2'.split(' '),
  ...'Backquote Minus Equal Backslash Semicolon Quote Comma Period Slash IntlBackslash IntlRo IntlYen'.split(' '),
]);

/** The second line of an error about a key that is not among `known`. */
export function suggestKey(text: string, known: Iterable<string>): string {
  const names = [...known];
  const guesses = [`Key${text}`, `Digit${text}`, `Arrow${text}`, `${text}Left`].map((guess) => guess.toLowerCase());
  const nearest = names.find((name) => guesses.includes(name.toLowerCase())) ?? nearestName(text, names);
  return nearest ? `Did you mean "${nearest}"?` : 'Use a code such as "KeyA", "ArrowLeft" or "Space".';
}

/** Refuses anything but a `KeyboardEvent.code`. */
export function checkKeyCode(owner: string, code: unknown): void {
  if (typeof code === 'string' && KEY_CODES.has(code)) return;
  const fix = suggestKey(code === ' ' ? 'Space' : String(code), KEY_CODES);
  throw new GameError(`${owner} names the key ${shown(code)}, which is not a KeyboardEvent.code.\n${fix}`);
}

/** What the punctuation keys of a US keyboard type, without Shift. */
const PUNCTUATION: ReadonlyMap<string, string> = new Map(
  'Backquote Minus Equal BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash'
    .split(' ')
    .map((code, index) => [code, "`-=[]\\;',./"[index]]),
);

/** The character that a key types on a US keyboard, if it types one. */
export function characterOf(code: string): string | undefined {
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase() ?? PUNCTUATION.get(code);
}
