// Prints the tables of src/features/text/layout/letter-table.ts, from what this Node's Unicode data says.
const segmenter = new Intl.Segmenter('en');
/** @param {string[]} parts */
const joins = (...parts) => [...segmenter.segment(parts.join(''))].length === 1;
const [KA, VIRAMA, ACUTE] = ['\u0915', '\u094d', '\u0301'];

/** @param {string} c */
function classOf(c) {
  if (c === '\u200d') return 'z';
  if (/\p{Regional_Indicator}/u.test(c)) return 'r';
  if (!joins(c, ACUTE)) return 'c';
  if (joins('a', c)) {
    if (joins(KA, c, KA)) return 'k';
    if (!joins('😀', c, '\u200d😀')) return 's';
    return joins(KA, VIRAMA, c, KA) ? 'e' : 'x';
  }
  if (joins(c, 'a')) return 'p';
  if (/\p{Extended_Pictographic}/u.test(c)) return 'g';
  if (joins(KA, VIRAMA, c)) return 'n';
  // Hangul syllables alternate between two classes, which arithmetic tells apart.
  if (c >= '\uac00' && c <= '\ud7a3') return 'h';
  if (joins(c, '\u1100')) return 'l';
  if (joins('\u1161', c)) return joins(c, '\u1161') ? 'v' : 't';
  return 'o';
}

let [table, last, from] = ['', '', 0];
for (let code = 0; code <= 0x10ffff; code++) {
  const unassigned = code >= 0x20000 && (code < 0xe0000 || code > 0xe0fff);
  const found = unassigned ? 'o' : classOf(String.fromCodePoint(code));
  if (found === last) continue;
  table += (code - from).toString(36).toUpperCase() + found;
  [last, from] = [found, code];
}
console.log(`// Unicode ${process.versions.unicode}`);
console.log(table.replace(/.{1,112}/g, "  '$&' +\n").replace(/ \+\n$/, ';'));
