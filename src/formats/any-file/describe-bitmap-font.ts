import type { Part } from './part.ts';
import type { BitmapFont } from '../bitmap-fonts/bitmap-font-types.ts';

const hex = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

function rangesOf(codes: readonly number[]): string[] {
  const ranges: [number, number][] = [];
  for (const code of codes) {
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges.map(([from, to]) => (from === to ? hex(from) : `${hex(from)} to ${hex(to)}`));
}

const MOST_RANGES_SHOWN = 12;

export function describeBitmapFont({ face, size, lineHeight, base, glyphs, kernings }: BitmapFont): Part {
  const codes = Object.keys(glyphs).map(Number);
  const ranges = rangesOf(codes.filter((code) => code >= 0));
  const pairs = Object.values(kernings).reduce((sum, seconds) => sum + Object.keys(seconds!).length, 0);
  const more = ranges.length > MOST_RANGES_SHOWN ? `, and ${ranges.length - MOST_RANGES_SHOWN} more ranges` : '';
  return {
    contents: { face, size, lineHeight, base, glyphs: codes.length, ranges, kernings: pairs },
    lines: [
      `Bitmap font: ${JSON.stringify(face)}, size ${size}, line height ${lineHeight}`,
      `Glyphs: ${codes.length} (${ranges.slice(0, MOST_RANGES_SHOWN).join(', ')}${more})`,
      `Kerning pairs: ${pairs}`,
    ],
  };
}
