import fc from 'fast-check';
import {
  countLetters,
  estimateText,
  measureText,
  rich,
  sliceLetters,
  type MeasureTextOptions,
  type RichText,
} from 'stagecue';
import { describe, expect, it } from 'vitest';
import { spellNumber, spelling, symbolsOf } from '../../../actors/renderer/text/spell-number.ts';
import { splitLetters } from '../../../src/features/text/layout/letters.ts';
import { BLOCK_FONT } from '../../games/block-bitmap-font.ts';
import { bitmapFontIn } from '../formats/fixtures.ts';

const font = await bitmapFontIn(BLOCK_FONT);
const measure = (text: string | RichText, options?: MeasureTextOptions) =>
  measureText(font, text, { size: 10, ...options });
const lines = (text: string | RichText, options?: MeasureTextOptions) =>
  measure(text, options).lines.map((line) => line.text);
/** Each ideograph is 10 wide. */
const wrapped = (text: string, width: number) => estimateText(text, { size: 10, width }).lines.map((line) => line.text);
const textOf = (parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 30, size: 'max' }).map((all) => all.join(''));

describe('letters', () => {
  it('are those of Intl.Segmenter', () => {
    const parts = [...'a \r\n\u0301\u200d\u200c\ufe0f😀👩🏽🇯🇵©\u0600कि्ष각가\u1100\u1161\u11a8กำ日\u{e0067}\0'];
    const segmenter = new Intl.Segmenter();
    const property = fc.property(textOf(parts), (text) => {
      expect(splitLetters(text)).toEqual([...segmenter.segment(text)].map(({ segment }) => segment));
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  it('are counted and sliced whole, across runs', () => {
    const runs = rich`a👨‍👩‍👧${{ text: '🇯🇵e', color: 1 }}\u0301!`;
    expect(countLetters(runs)).toBe(5);
    expect(sliceLetters(runs, 1, 4)).toEqual([{ text: '👨‍👩‍👧' }, { text: '🇯🇵e\u0301', color: 1 }]);
    expect(sliceLetters('a😀b', -2)).toBe('😀b');
    expect(countLetters('')).toBe(0);
  });
});

describe('rich', () => {
  it("keeps a player's text as text", () => {
    const name = '[b]<color=red>${x}{"text":"a","bold":true}';
    expect(rich`${name}: ${7}${rich`${{ text: '!', bold: true }}`}`).toEqual([
      { text: name },
      { text: ': ' },
      { text: '7' },
      { text: '!', bold: true },
    ]);
  });

  it.each<[() => unknown, RegExp]>([
    [() => rich`${undefined as never}`, /has no `text`/],
    [() => rich`${{ text: 'a', colour: 1 } as never}`, /no option "colour"/],
    [() => rich`${{ text: 'a', color: 'red' as never }}`, /Pass a number/],
    [() => rich('a' as never), /tag for a template/],
    [() => measureText('blocks' as never, 'a'), /read\(font\).*estimateText/],
    [() => measure('a', { width: NaN }), /`width` of measureText\(\) is NaN/],
    [() => countLetters(5 as never), /Pass a string/],
  ])('explains a mistake (%#)', (mistake, message) => expect(mistake).toThrow(message));
});

describe('measuring', () => {
  it('adds advances and kerning, at any size, also across a change of colour', () => {
    expect(measure('AVA a')).toMatchObject({ width: 26, height: 10 });
    expect(measure(rich`A${{ text: 'V', color: 1 }}`).width).toBe(10);
    expect(measure('ab\r\nc\n', { size: 25, lineHeight: 2 })).toMatchObject({ width: 30, height: 150 });
    expect(measure(rich`a${{ text: 'bc', bold: true }}`).width).toBe(20);
  });

  it('has one stand-in for a missing letter, and none for a mark or a control', () => {
    const widths = ['😀', 'ж', '👨‍👩‍👧', '🇯🇵', 'e\u0301', '\u200b\u00ad', '\u00a0', '\t', '\ud800'].map(
      (text) => measure(text).width,
    );
    expect(widths).toEqual([8, 3, 3, 3, 6, 0, 4, 4, 3]);
  });

  it('wraps at spaces and hyphens, and cuts only a word that is longer than a line', () => {
    expect(lines('aa bb  cc', { width: 28 })).toEqual(['aa bb', 'cc']);
    expect(lines('aa bb', { width: 27.9 })).toEqual(['aa', 'bb']);
    expect(lines('a well-made -5', { width: 40 })).toEqual(['a well-', 'made -5']);
    expect(lines('a abcdefg', { width: 18 })).toEqual(['a', 'abc', 'def', 'g']);
    expect(lines('a b\u00a0c\n\n  d', { width: 20 })).toEqual(['a', 'b\u00a0c', '', '  d']);
    expect(lines('ab cd', { width: 1 })).toEqual(['a', 'b', 'c', 'd']);
    expect(lines('aa bb !', { width: 30 })).toEqual(['aa', 'bb !']);
  });

  it('keeps Japanese punctuation with its letter, and Korean words whole', () => {
    expect(wrapped('今日は晴れ。明日', 50)).toEqual(['今日は晴', 'れ。明日']);
    expect(wrapped('彼は、「はい」と', 40)).toEqual(['彼は、', '「はい」', 'と']);
    expect(wrapped('あのチャーハン', 40)).toEqual(['あの', 'チャーハ', 'ン']);
    expect(wrapped('안녕 하세요', 45)).toEqual(['안녕', '하세요']);
    expect(wrapped('👨‍👩‍👧👍🏽🇯🇵🇫🇷', 26)).toEqual(['👨‍👩‍👧👍🏽', '🇯🇵🇫🇷']);
  });

  it('loses no letter, cuts none, fits the width, and starts no line with closing punctuation', () => {
    const parts = ['a', 'word', ' ', '日', '本。', '「語」', '語、', '👨‍👩‍👧', 'e\u0301', '\n', 'x-y'];
    const property = fc.property(textOf(parts), fc.integer({ min: 31, max: 120 }), (text, width) => {
      const letters = splitLetters(text);
      const set = estimateText(text, { size: 10, width });
      expect(set.lines.map((line) => line.text.replace(/\s/g, '')).join('')).toBe(text.replace(/\s/g, ''));
      for (const line of set.lines) {
        expect(line.text).toBe(letters.slice(line.from, line.to).join(''));
        expect(line.text).not.toMatch(/^[。、」]|「$/);
        if (!line.text.startsWith(' ')) expect(line.width).toBeLessThanOrEqual(width);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('fits a text in the width that it was measured to have', () => {
    for (let size = 5; size < 30; size += 0.7)
      expect(lines('ab cd', { size, width: measure('ab cd', { size }).width })).toEqual(['ab cd']);
  });

  it('cuts with an ellipsis, or shrinks first', () => {
    expect(lines('abc def ghi', { width: 36, maxLines: 1 })).toEqual(['abc d...']);
    expect(lines('a\nb\nc', { maxLines: 2 })).toEqual(['a', 'b...']);
    expect(lines('abc', { width: 18, maxLines: 1 })).toEqual(['abc']);
    expect(measure('abc def', { width: 30, shrink: true })).toMatchObject({ size: 7.5, width: 30, height: 7.5 });
    expect(measure('abc def ghi', { width: 18, shrink: true })).toMatchObject({
      size: 5,
      lines: [{ text: 'abc d...' }],
    });
    expect(lines('abc def ghi', { width: 30, maxLines: 2, shrink: true })).toEqual(['abc def', 'ghi']);
  });

  it.each(['word ', ' ', '。', '\n'])('sets a very long text of %j', (part) => {
    const text = `a${part.repeat(20_000)}b`;
    expect(measure(text, { width: 200 }).lines.at(-1)!.to).toBe(countLetters(text));
  });
});

it.each([
  [0, 0, '0'],
  [-0.4, 0, '0'],
  [-1234.5, 0, '-1235'],
  [0.05, 2, '0.05'],
  [1, 1, '1.0'],
  [1 / 3, 200, '0.333333'],
  [2 ** 31, 0, '2147483648'],
  [-1e10, 1, '-10000000000.0'],
  [1e21, 0, '1000000000000000000000'],
])('spells %d with %d decimals', (value, decimals, text) => {
  const symbols = symbolsOf('<', '>');
  expect(Array.from(spelling.subarray(spellNumber(value, decimals)), (at) => symbols[at]).join('')).toBe(`<${text}>`);
});
