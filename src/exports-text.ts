export { bitmapFont, bitmapFonts, type BitmapFonts } from './features/text/bitmap-font.ts';
export type { RichText, TextRun } from './features/text/layout/runs.ts';
export {
  estimateText,
  measureText,
  type MeasureOptions,
  type MeasuredLine,
  type MeasuredText,
} from './features/text/measure-text.ts';
export { NumberText } from './features/text/number-text.ts';
export { countLetters, rich, sliceLetters } from './features/text/rich-text.ts';
export { TextAlign } from './features/text/text-align.ts';
export { TextStyle } from './features/text/text-style.ts';
export type { BitmapFont, Glyph } from './formats/bitmap-fonts/bitmap-font-types.ts';
