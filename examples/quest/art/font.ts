import { save, savePng } from './paint.ts';

/**
 * Each is a character and then its rows, from the top of a capital. A row is a digit in base 32 whose lowest bit is the
 * leftmost pixel. Seven rows reach the baseline.
 */
const GLYPHS = `
  Aehhvhhh Bfhhfhhf Ceh111he Dfhhhhhf Ef11711f Ff117111 Geh1thhe Hhhhvhhh I7222227 J8888996 Kh95359h L111111f Mhrllhhh
  Nhjjlpph Oehhhhhe Pfhhf111 Qehhhl9m Rfhhf9hh Seh1eghe Tv444444 Uhhhhhhe Vhhhhaa4 Whhhllrh Xhha4ahh Yhha4444 Zvg8421v
  a0068e9e b1179997 c0069196 d88e999e e0069f1e f4272222 g00e999e86 h1179999 i1011111 j202222221 k1195359 l1111112
  m00fllll n0079999 o0069996 p007999711 q00e999e88 r0053111 s00e1687 t2272224 u009999e v00hhaa4 w00hhlla x00ha4ah
  y009999e86 z00f861f 06999996 1464444e 2698421f 36984896 4999f888 5f178896 66117996 7f884222 86996996 9699e886
  !1111101 "55 #aavavaa $4u5ekf4 %jj842pp &2552l9m '11 (4211124 )1244421 *04lel4 +044v44 ,00000221 -0007 .0000001
  /4422211 :0001001 ;00020221 <042124 =00f0f >012421 ?6984202 @ehtlt1e [3111113 \\1122244 ]3222223 ^25 _0000000f \`12
  {4221224 |11111111 }1224221 ~002l8 Æu55f55t æ00bku5q Øeppljje ø00eplje ß6995995 Ðeiiniie ð2c8e996 Þ1799971
  þ117999711 Œu55d55u œ00alt5q Ł22a632u ł2263224 Đeiiniie đ8se999e ı0011111 ¡001011111 ¿004042196 ×00525 ÷040v04 ·0001
  …000000l ’11 ‘11 “55 ”55 –000f —000v «00ka5ak »005aka5 °252 £c22722f €s2f2f2s ←042v24 →048v84 ↑04el44 ↓044le4`;

/** By combining character. */
const MARKS_ABOVE: Record<string, string> = {
  ...{ '\u0300': '12', '\u0301': '21', '\u0302': '25', '\u0303': 'a5', '\u0304': '7', '\u0306': '96' },
  ...{ '\u0307': '1', '\u0308': '5', '\u030a': '252', '\u030b': 'i9', '\u030c': '52' },
};
const MARKS_BELOW: Record<string, string> = { '\u0327': '23', '\u0328': '48' };

const [CELL, LINE, ABOVE, COLUMNS] = [8, 12, 3, 32];

type Rows = number[];

const rowsOf = (digits: string): Rows => Array.from(digits, (digit) => parseInt(digit, 32));
const widthOf = (rows: Rows): number => 32 - Math.clz32(Math.max(...rows));
const lowered = (rows: Rows, by: number): Rows => Array.from({ length: LINE }, (_, y) => rows[y - by] ?? 0);

function withMark(letter: Rows, mark: string): Rows {
  const rows = rowsOf(MARKS_ABOVE[mark] ?? MARKS_BELOW[mark]);
  const top = mark in MARKS_BELOW ? ABOVE + 7 : Math.max(0, letter.findIndex(Boolean) - rows.length - 1);
  const spare = widthOf(letter) - widthOf(rows);
  return lowered(rows, top).map((row, y) => (row << Math.max(0, spare >> 1)) | (letter[y] << Math.max(0, -spare >> 1)));
}

function allGlyphs(): Map<string, Rows> {
  const glyphs = new Map<string, Rows>();
  for (const entry of GLYPHS.trim().split(/\s+/)) glyphs.set(entry[0], lowered(rowsOf(entry.slice(1)), ABOVE));
  glyphs.set(' ', lowered([], 0));
  // The accented letters of Latin-1 and Latin Extended-A.
  for (let code = 0xc0; code < 0x180; code++) {
    const [base, mark] = String.fromCharCode(code).normalize('NFD');
    if (!(mark in MARKS_ABOVE || mark in MARKS_BELOW)) continue;
    glyphs.set(
      String.fromCharCode(code),
      withMark(glyphs.get(base === 'i' && mark in MARKS_ABOVE ? 'ı' : base)!, mark),
    );
  }
  return glyphs;
}

/** Writes BMFont's text format. */
export function makeFont(): void {
  const glyphs = [...allGlyphs()].sort(([a], [b]) => a.charCodeAt(0) - b.charCodeAt(0));
  const pitch = LINE + 2;
  const [width, height] = [COLUMNS * CELL, pitch * Math.ceil(glyphs.length / COLUMNS)];
  savePng('letters.png', width, height, (x, y) => {
    const rows = glyphs[Math.floor(y / pitch) * COLUMNS + Math.floor(x / CELL)]?.[1];
    return ((rows?.[y % pitch] ?? 0) >> (x % CELL)) & 1 ? 0xffffff : undefined;
  });
  const chars = glyphs.map(([character, rows], n) => {
    const place = `x=${(n % COLUMNS) * CELL} y=${Math.floor(n / COLUMNS) * pitch} width=${widthOf(rows)} height=${LINE}`;
    const advance = /\d/.test(character) ? 5 : (widthOf(rows) || 2) + 1;
    return `char id=${character.charCodeAt(0)} ${place} xoffset=0 yoffset=0 xadvance=${advance} page=0 chnl=15`;
  });
  const header = [
    `info face="Hollowbell" size=${LINE} bold=0 italic=0 unicode=1 smooth=0 padding=0,0,0,0 spacing=2,2`,
    `common lineHeight=${LINE} base=${ABOVE + 7} scaleW=${width} scaleH=${height} pages=1 packed=0`,
    'page id=0 file="letters.png"',
    `chars count=${chars.length}`,
  ];
  save('letters.fnt', [...header, ...chars, ''].join('\n'));
}
