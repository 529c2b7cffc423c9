import type { Browser } from 'playwright-core';
import { NumberText, Text, TextAlign, TextStyle, measureText, rich, type Part } from 'stagecue';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { BLOCK_FONT } from '../games/block-bitmap-font.ts';
import { at, worldOf } from '../src/features/bare-world.ts';
import { bitmapFontIn } from '../src/formats/fixtures.ts';
import { collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import { blockFont } from './sites/renderer/block-font.ts';
import { drive, type Picture } from './sites/renderer/driver.ts';
import { hostText } from './sites/text/host.ts';

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const font = await bitmapFontIn(BLOCK_FONT);
const CORNER = { size: 10, anchorX: 0, anchorY: 0 };
const BLOCKS = { ...CORNER, font: 'blocks' };
/** Its only letter, A, is a square of one em. */
const SQUARES = { ...CORNER, font: 'squares' };

let browser: Browser;
let site: BuiltSite;
let errors: string[];
let rig: ReturnType<typeof drive>;

const draw = (...parts: Part[]) => rig.draw(worldOf([at(10, 10), ...parts]));
const pixelsOf = (picture: Picture) =>
  Array.from({ length: 10_000 }, (_, n) => picture.at(n % 100, Math.floor(n / 100)));
const boxOf = (picture: Picture) => Object.values(picture.ink()).slice(0, 4);

beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), hostText()]);
  const page = await browser.newPage();
  errors = collectErrors(page);
  await page.goto(site.plainUrl);
  rig = drive(page, 'page');
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

describe.each([
  { renderer: 'Pixi', webgl: true },
  { renderer: 'Canvas 2D', webgl: false },
])('in $renderer', ({ webgl }) => {
  const addBlocks = () =>
    rig.call(
      'addBitmapFont',
      8,
      'blocks',
      font,
      [BLOCK_FONT['blocks 0.png'], BLOCK_FONT['blocks 1.png']].map((page) => new Uint8Array(page)),
    );
  beforeAll(async () => {
    await rig.call('start', { webgl });
    await rig.call('addFont', 9, 'squares', blockFont());
  });
  beforeEach(addBlocks);
  afterEach(async () => expect([...errors.splice(0), ...(await rig.call('state')).failures]).toEqual([]));
  afterAll(() => rig.call('destroy'));

  it('draws glyphs with their kerning, padding and pages', async () => {
    const picture = await draw(Text({ ...BLOCKS, value: 'AV😀' }));
    expect(picture.ink()).toEqual({ left: 10, top: 12, right: 26, bottom: 18, area: 2 * 24 + 36, soft: 0 });
    expect([17, 18, 20].map((x) => picture.at(x, 14))).toEqual([WHITE, 0, 0xffff00]);
  });

  it('draws the lines that measureText gives, on a backdrop that fits', async () => {
    const [value, style] = ['ab 日本語。「日」 well-made abcdefghij', { width: 37, lineHeight: 1.2 }];
    const { width, height, lines } = measureText(font, value, { size: 10, ...style });
    const look = TextStyle({ ...style, align: TextAlign.right, backdrop: BLUE, paddingX: 3, paddingY: 2 });
    const picture = await draw(Text({ ...BLOCKS, value }), look);
    expect(boxOf(picture)).toEqual([7, 8, 13 + width, 12 + Math.round(height)]);
    const startOf = (y: number) => pixelsOf(picture).indexOf(WHITE, 100 * y) - 100 * y;
    expect(lines.map((_, index) => startOf(15 + 12 * index))).toEqual(lines.map((line) => 10 + width - line.width));
  });

  it('wraps, centres and colours an ordinary font by its own widths', async () => {
    const runs = rich`AA${{ text: 'A', color: RED }}A`;
    const picture = await draw(
      Text({ ...SQUARES, color: GREEN }),
      TextStyle({ runs, width: 35, align: TextAlign.center, lineHeight: 2 }),
    );
    expect([15, 25, 35, 45].map((x) => picture.at(x, 20))).toEqual([GREEN, GREEN, RED, 0]);
    expect([15, 25, 35].map((x) => picture.at(x, 40))).toEqual([0, GREEN, 0]);
  });

  it.each([BLOCKS, SQUARES])('puts the shadow under the outline under the letters of $font', async (look) => {
    const effects = { outline: 2, outlineColor: RED, shadowX: 20, shadowY: 5, shadowColor: BLUE };
    const [left, top, right, bottom] = boxOf(await draw(Text({ ...look, value: 'AA' })));
    const picture = await draw(Text({ ...look, value: 'AA' }), TextStyle(effects));
    expect(boxOf(picture)).toEqual([left - 2, top - 2, right + 22, bottom + 7]);
    expect([left - 1, left + 3, right - 1, right + 10].map((x) => picture.at(x, top + 4))).toEqual([
      RED,
      WHITE,
      WHITE,
      BLUE,
    ]);
    const blurred = await draw(Text({ ...look, value: 'AA' }), TextStyle({ shadowBlur: 4, shadowColor: RED }));
    expect(blurred.at(left - 2, top + 3) >> 16).toSatisfy((red: number) => red > 0 && red < 128);
  });

  it.each(['blocks', 'sans-serif'])('reveals %s without moving a letter', async (family) => {
    const text = Text({ ...BLOCKS, font: family, value: 'no moon on noon', anchorX: 0.5 });
    const at50 = async (reveal: number) =>
      pixelsOf(await rig.draw(worldOf([at(50.3, 10), text, TextStyle({ width: 55, reveal })])));
    const whole = await at50(-1);
    const counts = [];
    for (const reveal of [0, 1.9, 5, 9, 15]) {
      const part = await at50(reveal);
      expect(part.filter((color, n) => color > whole[n])).toEqual([]);
      counts.push(part.filter(Boolean).length);
    }
    expect([counts[0], new Set(counts).size, counts[4]]).toEqual([0, 5, whole.filter(Boolean).length]);
  });

  it('does not clip stacked accents', async () => {
    const top = async (marks: number) =>
      (
        await rig.draw(
          worldOf([
            at(50, 85),
            Text({ value: `x${'\u0308'.repeat(marks)}`, size: 20, font: 'DejaVu Sans, Liberation Sans' }),
          ]),
        )
      ).ink().top;
    expect(await top(10)).toBeLessThan((await top(5)) - 10);
  });

  it('draws a number as the text that spells it', async () => {
    const look = { ...BLOCKS, color: GREEN, bold: true, anchorY: 0.5 };
    const effects = { outline: 1, outlineColor: RED, shadowY: 12, shadowColor: BLUE };
    const number = await draw(
      NumberText({ ...look, ...effects, value: -1908.256, decimals: 2, prefix: 'AV', suffix: ' 😀' }),
    );
    const text = await draw(Text({ ...look, value: 'AV-1908.26 😀' }), TextStyle(effects));
    expect(number.ink().right).toBeGreaterThan(80);
    expect(pixelsOf(number)).toEqual(pixelsOf(text));
    const ordinary = (await draw(NumberText({ ...CORNER, size: 20, value: 2048, suffix: '%' }))).ink();
    const { area, left, right, top } = (await draw(Text({ ...CORNER, size: 20, value: '2048%' }))).ink();
    expect(ordinary.area / area).toBeCloseTo(1, 1);
    expect(Math.max(...[ordinary.left - left, ordinary.right - right, ordinary.top - top].map(Math.abs))).toBeLessThan(
      2,
    );
  });

  it('draws nothing, and goes on, for values that are not finite', async () => {
    for (const bad of [NaN, Infinity, -Infinity]) {
      const effects = { outline: bad, shadowX: bad, shadowBlur: bad };
      for (const look of [BLOCKS, SQUARES]) {
        const style = TextStyle({ ...effects, width: bad, lineHeight: bad, reveal: bad, paddingX: bad, backdrop: 0 });
        await draw(Text({ ...look, value: 'A A' }), style, NumberText({ ...look, ...effects }));
        expect(
          (await draw(NumberText({ ...look, value: bad }), Text({ ...look, value: 'A', size: bad }), TextStyle())).ink()
            .area,
        ).toBe(0);
      }
    }
  });

  it('frees what it made of a font that is removed', async () => {
    await draw(Text({ ...BLOCKS, value: 'A1' }), TextStyle({ outline: 1 }));
    const { closed } = await rig.call('state');
    await rig.call('removeAsset', 8);
    expect((await rig.call('state')).closed - closed).toBeGreaterThanOrEqual(2);
    expect((await rig.frame(1)).ink().soft).toBeGreaterThan(0);
  });

  if (!webgl) return;

  it('draws 2,000 changing numbers in one call for each page of quads, and rasterises nothing anew', async () => {
    const crowd = (from: number) =>
      worldOf(
        ...Array.from({ length: 2000 }, (_, n) => [
          at(n % 100, n / 20),
          NumberText({ value: from + (n % 400), outline: 1 }),
        ]),
      );
    await rig.draw(crowd(100));
    const before = await rig.call('state');
    await rig.draw(crowd(500));
    const { rasters, textures, quads, draws } = await rig.call('state');
    expect({ rasters, textures, quads }).toEqual({ rasters: before.rasters, textures: before.textures, quads: 12_000 });
    expect(draws).toBeLessThanOrEqual(3);
  });

  it('keeps few textures as numbers go through many sizes, and its digits through a lost context', async () => {
    const shown = async () => pixelsOf(await draw(NumberText({ ...CORNER, value: 123, outline: 1 })));
    const [first, { textures }] = [await shown(), await rig.call('state')];
    for (let outline = 1; outline < 16; outline++) await draw(NumberText({ size: 200, outline }));
    expect((await rig.call('state')).textures - textures).toBeLessThan(20);
    await rig.call('loseAndRestore');
    expect(await shown()).toEqual(first);
  });
});
