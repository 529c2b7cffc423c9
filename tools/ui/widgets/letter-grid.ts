import { countLetters, sliceLetters } from '../../../src/index.ts';
import type { Field, MenuLink } from '../layout/placed.ts';
import type { Widget } from '../layout/widget.ts';
import type { Theme } from '../model/theme.ts';
import { button } from './button.ts';
import { grid, panel, row } from './containers.ts';
import { label } from './label.ts';

const COLUMNS = 10;

/** Only these, since other letters' cases follow a JavaScript engine's own version of Unicode. */
const lowered = (letters: string): string => letters.replace(/[A-ZÀ-ÖØ-ÞЀ-Я]/g, (letter) => letter.toLowerCase());

export function eraseLetter({ text, change }: Field): void {
  change(sliceLetters(text, 0, Math.max(0, countLetters(text) - 1)));
}

/** What a menu shows in place of its widgets while a gamepad enters text. */
export function letterGrid(
  title: string,
  field: Field,
  letters: string,
  { words, colors }: Theme,
  link: MenuLink,
): Widget {
  const edit = link.memory.edit!;
  const offered = edit.lower ? lowered(letters) : letters;
  const keys = Array.from({ length: countLetters(offered) }, (_, index) => {
    const letter = sliceLetters(offered, index, index + 1);
    return button(letter, () => field.change(field.text + letter), { key: `letter ${index}` });
  });
  const hasRoom = countLetters(field.text) < field.maxLength;
  return panel(
    [
      row([
        title !== '' && label(title, { color: colors.muted }),
        label(field.text + (hasRoom ? '_' : ''), { bold: true }),
      ]),
      grid(COLUMNS, keys),
      grid(5, [
        button(edit.lower ? 'ABC' : 'abc', () => (edit.lower = !edit.lower), { key: 'grid case' }),
        button(words.space, () => field.change(`${field.text} `), { key: 'grid space' }),
        button(words.erase, () => eraseLetter(field), { key: 'grid erase' }),
        button(words.cancel, () => (link.finishEditing(), field.cancel(edit.before)), { key: 'grid cancel' }),
        button(words.done, () => (link.finishEditing(), field.submit()), { key: 'grid done' }),
      ]),
    ],
    { key: 'letter grid' },
  );
}
