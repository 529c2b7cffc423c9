import { boldShift, traceGlyphs } from '../../../src/features/text/layout/bitmap-ruler.ts';
import type { RichText } from '../../../src/features/text/layout/runs.ts';
import type { StyleValues } from '../../../src/features/text/text-style.ts';
import type { Glyph } from '../../../src/formats/bitmap-fonts/bitmap-font-types.ts';
import type { TextItem } from '../../protocol/renderer.ts';
import type { FrameData } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { LoadedBitmapFont } from '../assets/fonts.ts';
import { inFontPixels, pictureOf, type GlyphPicture } from './glyph-pictures.ts';
import { LineCache } from './line-cache.ts';
import { passesOf, type Pass } from './passes.ts';
import { LINE_HEIGHT } from './text-layout.ts';

/** One line's worth of an ordinary font, with the top of its box at the place given. */
export type Letters = Pick<TextItem, 'value' | 'font' | 'size' | 'bold' | 'anchorX' | 'silhouette'>;

/** Takes the parts of a text from back to front. Places are in the text's own pixels, from the corner of its box. */
export interface TextSink {
  /** Comes first, with that corner's place from the entity. */
  begin(left: number, top: number): void;
  /** These two are placed by their middles. */
  backdrop(x: number, y: number, width: number, height: number, color: number, alpha: number): void;
  glyph(x: number, y: number, scale: number, picture: GlyphPicture, color: number, alpha: number): void;
  letters(x: number, y: number, letters: Letters, color: number, alpha: number): void;
}

/** A stretch of a line, whose place is that of the line's top. */
export interface Stretch {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly bold: boolean;
  readonly color: number;
}

const ALIGNS = [undefined, 0, 0.5, 1];
/** Makes a canvas set a stretch from right to left, with its punctuation and a space at its end. */
const fromTheRight = (text: string): string => `\u202b${text}\u200f`;

export function traceBitmapStretch(
  sink: TextSink,
  loaded: LoadedBitmapFont,
  size: number,
  { text, x, y, bold, color }: Stretch,
  pass: Pass,
  alpha: number,
): void {
  const { font } = loaded;
  const scale = size / font.size;
  const silhouette = pass.silhouette && {
    outline: inFontPixels(pass.silhouette.outline, scale),
    blur: inFontPixels(pass.silhouette.blur, scale),
  };
  const put = (glyph: Glyph, pen: number): void => {
    const picture = pictureOf(loaded, glyph, silhouette);
    const across = x + pass.x + (pen + glyph.offsetX + glyph.width / 2) * scale;
    const down = y + pass.y + (glyph.offsetY + glyph.height / 2) * scale;
    if (picture) sink.glyph(across, down, scale, picture, pass.color ?? color, alpha * pass.alpha);
  };
  traceGlyphs(font, text, bold, (glyph, pen) => {
    put(glyph, pen);
    if (bold) put(glyph, pen + boldShift(font));
  });
}

/** A game in JavaScript may put anything in a `data` field. */
function textOf(value: string, runs: unknown): string | RichText {
  if (typeof runs === 'string') return runs || value;
  if (!Array.isArray(runs) || runs.length === 0) return value;
  return runs.map((run) => (typeof run?.text === 'string' ? run : { text: String(run?.text ?? run ?? '') }));
}

/** Whether a row needs more than one label. */
export function isStyled({ values }: ListRows['texts'], row: number, { fonts }: FrameData): boolean {
  return values.style?.[row] !== undefined || fonts.bitmap(values.font[row]) !== undefined;
}

/** Cuts a text that has a `TextStyle` or a bitmap font into the parts that every renderer draws. */
export function traceText(sink: TextSink, frame: FrameData, { look, values }: ListRows['texts'], row: number): void {
  const style: StyleValues | undefined = values.style?.[row];
  const { width = 0, maxLines = 0, shrink = false, lineHeight = 0, reveal = -1 } = style ?? {};
  const text = textOf(values.value[row], style?.runs);
  const alpha = Math.min(1, look.alpha[row]);
  if (text === '' || !(alpha > 0 && look.size[row] > 0 && look.size[row] < Infinity)) return;
  const font = frame.fonts.bitmap(values.font[row]) ?? frame.fonts.css(values.font[row]);
  const settings = { size: look.size[row], bold: look.bold[row] !== 0, width, maxLines, shrink, lineHeight };
  const set = LineCache.of(frame).find(text, font, settings);
  const { size, rightToLeft } = set;

  sink.begin(-look.anchorX[row] * set.width, -look.anchorY[row] * set.height);
  if (style && style.backdrop >= 0) {
    const [across, down] = [set.width + 2 * style.paddingX, set.height + 2 * style.paddingY];
    sink.backdrop(
      set.width / 2,
      set.height / 2,
      across,
      down,
      style.backdrop,
      alpha * Math.min(1, style.backdropAlpha),
    );
  }

  const align = ALIGNS[style?.align ?? 0] ?? Math.min(1, Math.max(0, look.anchorX[row]));
  // A bitmap font stays sharp only on its own grid of pixels.
  const grid = typeof font === 'string' ? 0 : size / font.font.size;
  const onGrid = (length: number): number => (grid > 0 ? Math.round(length / grid) * grid : length);
  const ownHeight = typeof font === 'string' ? LINE_HEIGHT * size : font.font.lineHeight * grid;
  const shown = reveal >= 0 ? Math.floor(reveal) : Infinity;
  const stretches = set.lines.flatMap((line, index) =>
    line.pieces.flatMap(({ from, to, text: whole, left, bold, color = look.color[row] }): Stretch[] => {
      if (from >= shown) return [];
      const x = onGrid((set.width - line.width) * align) + (rightToLeft ? line.width - left : left);
      const y = onGrid((index + 0.5) * set.lineHeight - ownHeight / 2);
      return [{ text: to <= shown ? whole : set.letters.slice(from, shown).join(''), x, y, bold, color }];
    }),
  );
  for (const pass of passesOf(style, size)) {
    for (const stretch of stretches) {
      if (typeof font !== 'string') {
        traceBitmapStretch(sink, font, size, stretch, pass, alpha);
        continue;
      }
      const value = rightToLeft ? fromTheRight(stretch.text) : stretch.text;
      const { silhouette, color = stretch.color } = pass;
      const letters = {
        value,
        font,
        size,
        bold: stretch.bold,
        anchorX: +rightToLeft,
        ...(silhouette && { silhouette }),
      };
      sink.letters(stretch.x + pass.x, stretch.y + pass.y, letters, color, alpha * pass.alpha);
    }
  }
}
