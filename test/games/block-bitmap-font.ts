// A bitmap font of solid blocks, whose every pixel can be worked out by hand.
import { PNG } from 'pngjs';

const code = (letter: string) => letter.codePointAt(0)!;
const block = { x: 1, y: 1, width: 4, height: 6, xoffset: 0, yoffset: 2, xadvance: 6, page: 0, chnl: 15 };

/** Letters are 4 by 6 and advance by 6. A digit is as tall as its value and one more, so a picture can be read back. */
const CHARS = [
  ...[...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ,!。「」日本語'].map((each) => ({
    id: code(each),
    ...block,
  })),
  ...[...'0123456789'].map((each, n) => ({ id: code(each), ...block, height: n + 1, yoffset: 9 - n })),
  { id: code(' '), ...block, width: 0, height: 0, xadvance: 4 },
  { id: code('.'), ...block, width: 1, height: 1, yoffset: 7, xadvance: 2 },
  { id: code('-'), ...block, width: 3, height: 1, yoffset: 4, xadvance: 4 },
  { id: code('?'), ...block, width: 2, xadvance: 3 },
  // With a padding of 1 all round, on the second page.
  { id: code('😀'), ...block, x: 0, y: 0, width: 8, height: 8, xoffset: -1, yoffset: 1, xadvance: 8, page: 1 },
];

const TABLES = {
  info: [{ face: 'Block Font', size: 10, bold: 0, unicode: 1, padding: '0,0,0,0' }],
  common: [{ lineHeight: 10, base: 8, scaleW: 12, scaleH: 12, pages: 2, packed: 0 }],
  page: [0, 1].map((id) => ({ id, file: `blocks ${id}.png` })),
  char: CHARS,
  kerning: [{ first: code('A'), second: code('V'), amount: -2 }],
};

const quoted = (row: object, always: boolean) =>
  Object.entries(row).map(([key, value]) => (always || /\s/.test(value) ? `${key}="${value}"` : `${key}=${value}`));
const lines = (tag: keyof typeof TABLES) =>
  TABLES[tag].map((row) => `${tag} ${quoted(row, false).join(' ')}\n`).join('');
const tags = (tag: keyof typeof TABLES) =>
  TABLES[tag].map((row) => `<${tag} ${quoted(row, true).join(' ')}/>\n`).join('');

function page(color: number, width: number, height: number): Buffer {
  const png = new PNG({ width: 12, height: 12 });
  for (let y = 1; y <= height; y++) for (let x = 1; x <= width; x++) png.data.writeUInt32BE(color, 4 * (12 * y + x));
  return PNG.sync.write(png);
}

export const BLOCK_FONT = {
  'blocks.fnt': `${lines('info')}${lines('common')}${lines('page')}chars count=${CHARS.length}\n${lines('char')}kernings count=1\n${lines('kerning')}`,
  'blocks.xml': `<?xml version="1.0"?>\n<font>\n${tags('info')}${tags('common')}<pages>${tags('page')}</pages>
<chars count="${CHARS.length}">${tags('char')}</chars><kernings count="1">${tags('kerning')}</kernings></font>`,
  'blocks 0.png': page(0xffffffff, 4, 10),
  'blocks 1.png': page(0xffff00ff, 6, 6),
};
