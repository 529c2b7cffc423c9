// The rules of UAX #14 that games meet, with Japanese line breaking at its strictest. Lines of a bitmap font reach the
// hash, so these sets must not change.
import { classOf } from './letters.ts';

const LINE_END = /^[\n\r\v\f\u0085\u2028\u2029]/;
const SPACE = /^[ \t\u1680\u2000-\u2006\u2008-\u200b\u205f\u3000]$/;
const GLUE = /^[\u00a0\u2007\u2011\u202f\u2060\ufeff]/;
const CLOSING = /^[!),.:;?\]}、。〉》」』】〕〗〙〛〞〟！），．：；？］｝｠｡｣､‼⁇-⁉︐-︖﹐-﹗﹚﹜﹞،؛؟।॥]/;
/** These start no line either, unless a space comes before them. */
const FOLLOWING =
  /^[-/%¢°’”»›‐–—‥…‰′″℃々〜〻゛-ゞ゠・-ヾぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ％～･ｧ-ｰ￠]/;
const OPENING = /^[([{¡¿„‚〈《「『【〔〖〘〚〝（［｛｟｢﹙﹛﹝]/;
/** These end no line either, unless a space comes after them. */
const LEADING = /^[$£¥€‘“«‹＄＃￡￥]/;
const DASH = /^[-‐–—]/;
/** Korean is left out, since it has spaces between its words. */
const IDEOGRAPH =
  /^[\u2e80-\u312f\u3190-\ua4cf\uf900-\ufaff\ufe10-\ufe1f\ufe30-\ufe6f\uff00-\uff9f\uffe0-\uffe6\u{1b000}-\u{1b2ff}\u{20000}-\u{3ffff}]/u;

export const endsLine = (letter: string): boolean => LINE_END.test(letter);

/** One that takes no room at the end of a line. */
export const isSpace = (letter: string): boolean => SPACE.test(letter);

export const isIdeograph = (letter: string): boolean => IDEOGRAPH.test(letter);

export function isEmoji(letter: string): boolean {
  const code = letter.codePointAt(0)!;
  // The likes of © and ™ are pictographs that belong to their word.
  return letter.includes('\ufe0f') || (code >= 0x2300 && 'gr'.includes(classOf(code)));
}

/** Whether punctuation or glue ties the letter at `at` to what comes before it. */
export function isTied(letters: readonly string[], at: number): boolean {
  const [before, after] = [letters[at - 1], letters[at]];
  if (isSpace(after) || CLOSING.test(after)) return true;
  if (!isSpace(before))
    return FOLLOWING.test(after) || GLUE.test(after) || [GLUE, OPENING, LEADING].some((set) => set.test(before));
  let last = at - 1;
  while (last > 0 && isSpace(letters[last])) last--;
  // French sets a space inside its quotation marks.
  return OPENING.test(letters[last]) || letters[last] === '«' || after === '»';
}

/** Whether a line may start with the letter at `at`. */
export function breaksBefore(letters: readonly string[], at: number): boolean {
  const [before, after] = [letters[at - 1], letters[at]];
  // The hyphen of "-5" or " -x" is a sign.
  const afterDash = DASH.test(before) && at > 1 && !isSpace(letters[at - 2]) && !(before === '-' && /^\d/.test(after));
  const parts =
    isSpace(before) || afterDash || isIdeograph(before) || isIdeograph(after) || isEmoji(before) || isEmoji(after);
  return parts && !isTied(letters, at);
}
