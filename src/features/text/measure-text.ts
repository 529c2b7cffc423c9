import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { BitmapFont } from '../../formats/bitmap-fonts/bitmap-font-types.ts';
import { bitmapRuler } from './layout/bitmap-ruler.ts';
import { estimateRuler } from './layout/estimate-ruler.ts';
import { layOutLines, type Ruler } from './layout/lay-out-lines.ts';
import { lettersOf, type RichText } from './layout/runs.ts';
import { checkText } from './rich-text.ts';

/** The fields of `Text` and `TextStyle` that decide the lines, with the same defaults. */
export interface MeasureTextOptions {
  readonly size?: number;
  readonly bold?: boolean;
  readonly width?: number;
  readonly maxLines?: number;
  readonly shrink?: boolean;
  readonly lineHeight?: number;
}

export interface MeasuredLine {
  /** As it is drawn: without the spaces at which it wraps, and with any ellipsis. */
  readonly text: string;
  readonly width: number;
  /** Its letters in the whole text, as `sliceLetters` and `reveal` count them. */
  readonly from: number;
  readonly to: number;
}

/** The box that a text's anchor refers to. An outline, a shadow and a backdrop's padding lie outside it. */
export interface MeasuredText {
  readonly width: number;
  readonly height: number;
  /** The font's, after any shrinking. */
  readonly size: number;
  readonly lines: readonly MeasuredLine[];
}

const OPTIONS = ['size', 'bold', 'width', 'maxLines', 'shrink', 'lineHeight'] as const;

function measure(owner: string, ruler: Ruler, text: string | RichText, options: MeasureTextOptions): MeasuredText {
  // Each is rounded as its column would, so that a line which just fits here does so in the renderer.
  const number = (name: keyof MeasureTextOptions, initial: number): number => {
    const value = options[name] ?? initial;
    if (typeof value === 'number' && !Number.isNaN(value)) return Math.fround(value);
    throw new GameError(`\`${name}\` of ${owner} is ${shown(value)}.\nPass a number.`);
  };
  const { width, height, size, lines } = layOutLines(lettersOf(checkText(owner, text)), ruler, {
    size: number('size', 16),
    bold: Boolean(options.bold),
    width: number('width', 0),
    maxLines: number('maxLines', 0) >>> 0,
    shrink: Boolean(options.shrink),
    lineHeight: number('lineHeight', 0),
  });
  const textOf = ({ pieces }: (typeof lines)[number]): string => pieces.map((piece) => piece.text).join('');
  return {
    // Rounded up, so that the text still fits when this is given back as its `width`.
    width: Math.fround(width) < width ? Math.fround(width * (1 + 1.2e-7)) : width,
    height,
    size,
    lines: lines.map((line) => ({ text: textOf(line), width: line.width, from: line.from, to: line.to })),
  };
}

/** The size and the lines of a text in a bitmap font: those that are drawn, and the same on every machine. */
export function measureText(font: BitmapFont, text: string | RichText, options: MeasureTextOptions = {}): MeasuredText {
  if (typeof font?.glyphs !== 'object') {
    throw new GameError(
      `measureText() was given ${shown(font)} in place of a bitmap font's metrics.\n` +
        "Pass read(font) in a setup, or a font of bitmapFonts() in an updater, and list the font in the scene's `assets`. " +
        'Other fonts differ between machines: use estimateText().',
    );
  }
  checkOptions('measureText()', options, OPTIONS);
  return measure('measureText()', bitmapRuler(font), text, options);
}

/** A guess at the size and the lines of a text in any other font, which is the same on every machine. */
export function estimateText(
  text: string | RichText,
  options: MeasureTextOptions & { readonly font?: string } = {},
): MeasuredText {
  checkOptions('estimateText()', options, [...OPTIONS, 'font']);
  return measure('estimateText()', estimateRuler(options.font ?? ''), text, options);
}
