import fc from 'fast-check';
import { PNG } from 'pngjs';
import { measureText } from 'stagecue';
import { expect, it } from 'vitest';
import { describeFile } from '../../../src/formats/index.ts';
import { FileError } from '../../../src/formats/reading/file-error.ts';
import { BLOCK_FONT } from '../../games/block-bitmap-font.ts';
import { BASE, bitmapFontIn, png, serve, type Folder } from './fixtures.ts';

const { 'blocks.fnt': TEXT, 'blocks.xml': XML } = BLOCK_FONT;
const read = (file: Folder[string], more: Folder = {}) => bitmapFontIn({ ...BLOCK_FONT, 'blocks.fnt': file, ...more });
const told = (file: string, more: Folder = {}) =>
  describeFile(`${BASE}blocks.fnt`, serve({ ...BLOCK_FONT, 'blocks.fnt': file, ...more }));
const font = await read(TEXT);

it('reads metrics, pages, kerning and astral code points', () => {
  expect(font).toMatchObject({ face: 'Block Font', size: 10, lineHeight: 10, base: 8 });
  expect(font.pages).toEqual([`${BASE}blocks%200.png`, `${BASE}blocks%201.png`]);
  expect(font.kernings).toEqual({ 65: { 86: -2 } });
  expect(font.glyphs[0x1f600]).toEqual({
    page: 1,
    x: 0,
    y: 0,
    width: 8,
    height: 8,
    offsetX: -1,
    offsetY: 1,
    advance: 8,
  });
});

it.each<[string, Folder[string]]>([
  ['XML', XML],
  ['CRLF and a byte-order mark', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['padded columns', TEXT.replace(/ (?=\w+=)/g, '   \t')],
  ['a face without quotes, and empty values', TEXT.replace('"Block Font"', 'Block Font charset= aa=')],
  ['a size below 0', TEXT.replace('size=10', 'size=-10')],
  ['letters that are quotes or signs', TEXT.replace(' x=1', ' letter=""" x=1').replace(' y=1', ' letter="=" y=1')],
  ['pages that are counted from 1', TEXT.replace(/(page(?: id)?=)(\d)/g, (_, key, id) => key + (Number(id) + 1))],
  ['no counts', TEXT.replace(/^(chars|kernings) .*\n/gm, '')],
])('reads the same font with %s', async (_, file) => expect(await read(file)).toEqual(font));

it("shows the font's own glyph for what it lacks", async () => {
  const own = await read(`${TEXT}char id=-1 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=9`);
  expect(measureText(own, 'ж', { size: 10 }).width).toBe(9);
});

it.each<[Folder[string], RegExp, Folder?]>([
  [Buffer.from('BMF\x03\x01\x10\0\0\0'), /binary format.*\nExport it as text or XML/],
  [{ common: {}, chars: [] }, /JSON format/],
  [png(4, 4), /is an image, where a bitmap font/],
  ['Hello', /no "common" line/],
  ['<html>', /HTML page/],
  [TEXT.replace('packed=0', 'packed=1'), /separate colour channels/],
  [`${TEXT}distanceField fieldType=msdf`, /distance field/],
  [TEXT.replace('xadvance=6', 'xadvance=six'), /"xadvance" of line 6 should be a number/],
  [TEXT.slice(0, TEXT.indexOf(' yoffset')), /"yoffset" of line 6 .* is missing/],
  [XML.replace('id="97"', 'id="1114112"'), /"id" of the <char> for 1114112/],
  [TEXT.replace('page=1', 'page=2'), /glyph 128512 \("😀"\) is on page 2/],
  [TEXT.replace('lineHeight=10', 'lineHeight=0'), /"lineHeight".*1 or more/],
  [TEXT.replace(/^char .*\n/gm, ''), /no glyphs/],
  [TEXT + TEXT, /more than one font/],
  [TEXT.replace('blocks 1', 'gone'), /gone\.png, which .*blocks\.fnt refers to/],
  [TEXT, /blocks 1\.png is 4 × 4, and the glyph 128512 .* reaches to 8, 8/, { 'blocks 1.png': png(4, 4) }],
])('refuses a file with its cause (%#)', (file, message, more) => expect(read(file, more)).rejects.toThrow(message));

it('is described, with what is doubtful in it', async () => {
  const { summary, lines } = await told(TEXT);
  expect(lines[0]).toBe('Bitmap font: "Block Font", size 10, line height 10');
  expect(summary).toMatchObject({ kind: 'bitmapFont', contents: { glyphs: 75, kernings: 1 }, unsupported: [] });
  const doubtful = await told(TEXT.replace(/^char id=9\d.*\n/gm, ''), { 'blocks 0.png': png(24, 24) });
  expect(doubtful.summary.unsupported.join()).toMatch(/states 75 glyphs, but has 71.*blocks 0\.png is 24 × 24/);
});

it('notes a page without transparency', async () => {
  const grey = PNG.sync.write(new PNG({ width: 12, height: 12 }), { colorType: 0 });
  expect((await told(TEXT, { 'blocks 1.png': grey })).summary.unsupported).toEqual([
    expect.stringContaining('no transparency in blocks 1.png'),
  ]);
});

it('measures with, or explains, a file with any one value replaced', async () => {
  const odd = ['', '-1', '0', '0.5', '1e9', '1e300', '"', '""', '__proto__', 'http://', '\ud800', '= ='];
  const values = [...TEXT.matchAll(/=("[^"]*"|\S*)/g)].slice(0, 50);
  const property = fc.asyncProperty(fc.constantFrom(...values), fc.constantFrom(...odd), async (value, put) => {
    const file = `${TEXT.slice(0, value.index)}=${put}${TEXT.slice(value.index + value[0].length)}`;
    const outcome = await read(file).then(
      (changed) => Number.isFinite(measureText(changed, 'abc ж', { width: 20 }).width),
      (error) => error instanceof FileError,
    );
    expect(outcome).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
