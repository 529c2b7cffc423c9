/** A number is spelt in these, and in a prefix and a suffix. */
const SYMBOLS = '0123456789-.';
const [MINUS, POINT, PREFIX] = [10, 11, 12];
export const SUFFIX = 13;

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Room for the 309 digits of the largest number. */
export const spelling = new Uint8Array(320);

/**
 * Fills the end of `spelling` with indices of symbols, and gives where they start. It makes no string. A number that is
 * not finite has none.
 */
export function spellNumber(value: number, decimals: number): number {
  const places = decimals < 6 ? decimals : 6;
  let rest = Math.round(Math.abs(value) * POWERS[places]);
  let at = spelling.length;
  if (!(rest < Infinity)) return at;
  const signed = value < 0 && rest > 0;
  spelling[--at] = SUFFIX;
  const point = places > 0 ? at - places : -1;
  if (rest > 0x7fff_ffff) {
    for (const digit of [...BigInt(rest).toString()].reverse()) {
      if (at === point) spelling[--at] = POINT;
      spelling[--at] = Number(digit);
    }
  } else {
    rest |= 0;
    do {
      if (at === point) spelling[--at] = POINT;
      const tens = (rest / 10) | 0;
      spelling[--at] = rest - tens * 10;
      rest = tens;
    } while (rest > 0 || (places > 0 && at >= point));
  }
  if (signed) spelling[--at] = MINUS;
  spelling[--at] = PREFIX;
  return at;
}

/** The text of each symbol. */
export function symbolsOf(prefix: string, suffix: string): string[] {
  // A number is one line.
  return [...SYMBOLS, prefix, suffix].map((text) => text.replace(/[\n\r]/g, ' '));
}
