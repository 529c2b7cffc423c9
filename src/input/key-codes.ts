import { GameError } from '../errors.ts';
import { nearestName, shown } from '../text/names.ts';

const withPrefix = (prefix: string, endings: Iterable<string | number>): string[] =>
  Array.from(endings, (ending) => `${prefix}${ending}`);

const KEY_CODES: ReadonlySet<string> = new Set([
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

/** Refuses anything but a `KeyboardEvent.code`. */
export function checkKeyCode(owner: string, code: unknown): void {
  if (typeof code === 'string' && KEY_CODES.has(code)) return;
  const text = code === ' ' ? 'Space' : String(code);
  const guesses = [`Key${text}`, `Digit${text}`, `Arrow${text}`, `${text}Left`].map((guess) => guess.toLowerCase());
  const nearest = [...KEY_CODES].find((known) => guesses.includes(known.toLowerCase())) ?? nearestName(text, KEY_CODES);
  throw new GameError(
    `${owner} names the key ${shown(code)}, which is not a KeyboardEvent.code.\n` +
      (nearest ? `Did you mean "${nearest}"?` : 'Use a code such as "KeyA", "ArrowLeft" or "Space".'),
  );
}
