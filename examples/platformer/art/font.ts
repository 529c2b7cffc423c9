import { save } from './save.ts';

/** Five rows a glyph. A row is a digit in base 32 whose lowest bit is the leftmost pixel. */
const GLYPHS: Readonly<Record<string, string>> = {
  ' ': '00000',
  '!': '11101',
  ',': '00011',
  '.': '00001',
  '/': '44211',
  ':': '01010',
  0: '75557',
  1: '23227',
  2: '74717',
  3: '74647',
  4: '55744',
  5: '71747',
  6: '71757',
  7: '74422',
  8: '75757',
  9: '75747',
  A: '69f99',
  B: '79797',
  C: 'e111e',
  D: '79997',
  E: 'f171f',
  F: 'f1711',
  G: 'e1d9e',
  H: '99f99',
  I: '72227',
  J: '88896',
  K: '95359',
  L: '11117',
  M: 'hrlhh',
  N: '9bd99',
  O: '69996',
  P: '79711',
  Q: '6995a',
  R: '79759',
  S: 'e1687',
  T: 'v4444',
  U: '99996',
  V: 'hhha4',
  W: 'hhlrh',
  X: 'ha4ah',
  Y: 'ha444',
  Z: 'f861f',
};

/** Font units to a pixel. The em is 8 pixels, so text is sharp at multiples of that size. */
const PIXEL = 128;

function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
}

function long(value: number): number[] {
  return [value >>> 16, value & 0xffff];
}

/** One square contour for each pixel. */
function outline(rows: string): { advance: number; bytes: Buffer } {
  const pixels = Array.from(rows).flatMap((row, y) =>
    [0, 1, 2, 3, 4].filter((x) => (parseInt(row, 32) >> x) & 1).map((x) => [x, 4 - y]),
  );
  if (pixels.length === 0) return { advance: 3 * PIXEL, bytes: words() };
  const width = (Math.max(...pixels.map(([x]) => x)) + 1) * PIXEL;
  const points = pixels.flatMap(([x, y]) => [
    [x, y],
    [x, y + 1],
    [x + 1, y + 1],
    [x + 1, y],
  ]);
  const steps = (axis: number): number[] =>
    points.map((point, n) => (point[axis] - (points[n - 1]?.[axis] ?? 0)) * PIXEL);
  const header = words(pixels.length, 0, 0, width, 5 * PIXEL, ...pixels.map((_, n) => 4 * n + 3), 0);
  return {
    advance: width + PIXEL,
    bytes: Buffer.concat([header, Buffer.alloc(points.length, 1), words(...steps(0), ...steps(1))]),
  };
}

function zeros(count: number): number[] {
  return Array<number>(count).fill(0);
}

function trueType(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  const bodies = entries.map(([, table]) => Buffer.concat([table], 4 * Math.ceil(table.length / 4)));
  let offset = 12 + 16 * entries.length;
  const directory = entries.flatMap(([tag, table], n) => {
    let sum = 0;
    for (let at = 0; at < bodies[n].length; at += 4) sum = (sum + bodies[n].readUInt32BE(at)) >>> 0;
    const place = words(...long(sum), ...long(offset), ...long(table.length));
    offset += bodies[n].length;
    return [Buffer.from(tag), place];
  });
  return Buffer.concat([words(1, 0, entries.length, 128, 3, 16 * entries.length - 128), ...directory, ...bodies]);
}

export function makeFont(): void {
  const letters = Object.keys(GLYPHS).sort();
  const glyphs = ['00000', ...letters.map((letter) => GLYPHS[letter])].map(outline);
  const starts = glyphs.reduce((list, { bytes }, n) => [...list, list[n] + bytes.length / 2], [0]);
  const groups = letters.flatMap((letter, n) => [0, letter.charCodeAt(0), 0, letter.charCodeAt(0), 0, n + 1]);
  const [ascent, descent, extent] = [6 * PIXEL, PIXEL, 5 * PIXEL];
  const family = Buffer.from('Foxglove', 'utf16le').swap16();
  const tables = {
    'OS/2': words(1, 4 * PIXEL, 400, 5, ...zeros(27), 64, 32, 90, ascent, -descent, 0, ascent, descent, 0, 1, 0, 0),
    cmap: words(0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 2 * groups.length, 0, 0, 0, letters.length, ...groups),
    glyf: Buffer.concat(glyphs.map(({ bytes }) => bytes)),
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, 8 * PIXEL, ...zeros(10), extent, extent, 0, 8, 2, 0, 0),
    hhea: words(1, 0, ascent, -descent, 0, 6 * PIXEL, 0, 0, extent, 1, ...zeros(7), glyphs.length),
    hmtx: words(...glyphs.flatMap(({ advance }) => [advance, 0])),
    loca: words(...starts),
    maxp: words(1, 0, glyphs.length, 100, 25, 0, 0, 2, ...zeros(8)),
    name: Buffer.concat([words(0, 1, 18, 3, 1, 0x409, 1, family.length, 0), family]),
    post: words(3, ...zeros(15)),
  };
  save('pixels.ttf', trueType(tables));
}
