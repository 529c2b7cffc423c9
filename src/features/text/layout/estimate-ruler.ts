import type { Ruler } from './lay-out-lines.ts';
import { classOf, splitLetters } from './letters.ts';
import { isEmoji, isIdeograph } from './line-breaks.ts';

/** In hundredths of the size, a little over those of the common sans-serif fonts. They reach the hash, so they must not change. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/^[ijlI'|]/, 27],
  [/^[ \t\u00a0!,.:;/\\[\]ft]/, 32],
  [/^[r()"`{}*-]/, 38],
  [/^[mMW%@…—ЖМФШЩЫЮ]/, 96],
  [/^[wжмфшщыю]/, 78],
  [/^[A-Z&À-ÞΑ-ΩЀ-Я]/, 73],
];
const USUAL = 58;
const MONOSPACE = 61;
const HANGUL = /^[\u1100-\u11ff\u3130-\u318f\uac00-\ud7a3]/;

function widthOf(letter: string, bold: boolean, monospace: boolean): number {
  if (isEmoji(letter)) return 128;
  if (isIdeograph(letter) || HANGUL.test(letter)) return 100;
  if (letter !== '\t' && classOf(letter.codePointAt(0)!) === 'c') return 0;
  return monospace ? MONOSPACE : (WIDTHS.find(([set]) => set.test(letter))?.[1] ?? USUAL) + (bold ? 5 : 0);
}

/** It asks nothing of the machine's fonts. */
export function estimateRuler(font: string): Ruler {
  const monospace = /mono|courier|consolas|menlo/i.test(font);
  const width = (text: string, bold: boolean): number =>
    splitLetters(text).reduce((sum, letter) => sum + widthOf(letter, bold, monospace), 0);
  return { size: 100, lineHeight: 120, ellipsis: '…', width };
}
