import type { BitmapFont, Glyph } from '../../../formats/bitmap-fonts/bitmap-font-types.ts';
import type { Ruler } from './lay-out-lines.ts';
import { classOf, letterStarts } from './letters.ts';

const BLANK = /[ \t\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/;

/** A bold glyph is drawn twice, this far apart, and is wider by as much. */
export function boldShift({ size }: BitmapFont): number {
  return Math.max(1, Math.round(size / 24));
}

/** What shows in place of a character that the font lacks. */
function standIn({ glyphs, size }: BitmapFont, code: number): Glyph {
  const mark = BLANK.test(String.fromCodePoint(code)) ? undefined : (glyphs[-1] ?? glyphs[0xfffd] ?? glyphs[0x3f]);
  const advance = Math.round(size / 4);
  return mark ?? glyphs[0x20] ?? { page: 0, x: 0, y: 0, width: 0, height: 0, offsetX: 0, offsetY: 0, advance };
}

/**
 * Calls `visit` with each glyph and the pen's place, and gives where the pen ends. A letter that the font lacks is one
 * stand-in, however many code points it has. A mark or a control that it lacks is left out.
 */
export function traceGlyphs(
  font: BitmapFont,
  text: string,
  bold: boolean,
  visit?: (glyph: Glyph, pen: number) => void,
): number {
  const starts = letterStarts(text);
  const extra = bold ? boldShift(font) : 0;
  let [pen, last] = [0, -1];
  for (let index = 0; index < starts.length - 1; index++) {
    for (let at = starts[index]; at < starts[index + 1]; at++) {
      const code = text.codePointAt(at)!;
      const isFirst = at === starts[index];
      if (code > 0xffff) at++;
      const own = font.glyphs[code];
      if (!own && (!isFirst || (code !== 0x09 && 'cezx'.includes(classOf(code))))) continue;
      const glyph = own ?? standIn(font, code);
      pen += font.kernings[last]?.[code] ?? 0;
      visit?.(glyph, pen);
      pen += glyph.advance + (isFirst ? extra : 0);
      last = code;
      if (!own) break;
    }
  }
  return pen;
}

export function bitmapRuler(font: BitmapFont): Ruler {
  const { size, lineHeight, glyphs } = font;
  const ellipsis = glyphs[0x2026] ? '…' : '...';
  return { size, lineHeight, ellipsis, width: (text, bold) => traceGlyphs(font, text, bold) };
}
