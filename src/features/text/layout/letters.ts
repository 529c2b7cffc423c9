// `Intl.Segmenter` and `\p{…}` follow each engine's own version of Unicode, so they would part the hashes of two players.
import { LETTER_TABLE } from './letter-table.ts';

/**
 * c: control. e: extends. k: links two Indic consonants. x: extends, but ends such a link. z: zero-width joiner.
 * s: spacing mark. p: prepends. g: pictograph. r: half of a flag. n: Indic consonant. o: any other.
 * l, v, t: the parts of a Hangul syllable. h: a whole one without a t, and i: with one.
 */
type LetterClass = 'c' | 'e' | 'k' | 'x' | 'z' | 's' | 'p' | 'g' | 'r' | 'n' | 'o' | 'l' | 'v' | 't' | 'h' | 'i';

const starts: number[] = [];
const classes: LetterClass[] = [];

export function classOf(code: number): LetterClass {
  if (code >= 0x20 && code < 0x7f) return 'o';
  if (starts.length === 0) {
    for (const [, distance, found] of LETTER_TABLE.matchAll(/([\dA-Z]+)([a-z])/g)) {
      starts.push((starts.at(-1) ?? 0) + parseInt(distance, 36));
      classes.push(found as LetterClass);
    }
  }
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= code) low = middle;
    else high = middle - 1;
  }
  return classes[low] === 'h' && (code - 0xac00) % 28 !== 0 ? 'i' : classes[low];
}

function joins(before: LetterClass, after: LetterClass): boolean {
  if (before === 'c' || after === 'c') return false;
  if ('ekxzs'.includes(after) || before === 'p') return true;
  if (before === 'l') return 'lvhi'.includes(after);
  return after === 't' ? 'vhti'.includes(before) : after === 'v' && 'vh'.includes(before);
}

/** Where each grapheme cluster starts, by UAX #29, and last the text's length. */
export function letterStarts(text: string): number[] {
  const found: number[] = [];
  let before: LetterClass = 'c';
  // Whether what came last is: an odd half of a flag; a pictograph with its marks, and those with a joiner; a consonant
  // with its marks, and those with a link.
  let [halfFlag, picture, joiner, consonant, link] = [false, false, false, false, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    const next = classOf(code);
    const continues =
      joins(before, next) ||
      (code === 0x0a && text[at - 1] === '\r') ||
      (next === 'r' && halfFlag) ||
      (next === 'g' && joiner) ||
      (next === 'n' && link);
    if (!continues) found.push(at);
    const keepsConsonant = next === 'e' || next === 'k' || next === 'z';
    halfFlag = next === 'r' && !halfFlag;
    joiner = next === 'z' && picture;
    picture = next === 'g' || (picture && (next === 'e' || next === 'k' || next === 'x'));
    link = consonant && keepsConsonant && (link || next === 'k');
    consonant = next === 'n' || (consonant && keepsConsonant);
    before = next;
    if (code > 0xffff) at++;
  }
  found.push(text.length);
  return found;
}

export function splitLetters(text: string): string[] {
  const found = letterStarts(text);
  return found.slice(1).map((end, index) => text.slice(found[index], end));
}
