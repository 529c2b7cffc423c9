import { bitmapRuler } from '../../../src/features/text/layout/bitmap-ruler.ts';
import { layOutLines } from '../../../src/features/text/layout/lay-out-lines.ts';
import type { LineSettings, Lines, Ruler } from '../../../src/features/text/layout/lay-out-lines.ts';
import { lettersOf, type RichText } from '../../../src/features/text/layout/runs.ts';
import type { FrameData } from '../frame/frame-builder.ts';
import type { Fonts, LoadedBitmapFont } from '../assets/fonts.ts';
import { trimSilhouettes } from './glyph-pictures.ts';
import { contextOf } from './silhouette.ts';
import { LINE_HEIGHT, setFont } from './text-layout.ts';

/** Below the first, hinting distorts a font's widths. Above the second, browsers cap its size. */
const [SMALLEST_MEASURED, LARGEST_MEASURED] = [8, 512];

const RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;

export interface SetText extends Lines {
  readonly letters: readonly string[];
  readonly rightToLeft: boolean;
}

/** The lines of the texts in the latest two lists. */
export class LineCache {
  readonly #pen = contextOf(new OffscreenCanvas(1, 1));
  #penFont = '';
  #used = new Map<string, SetText>();
  #unused = new Map<string, SetText>();
  #list: unknown;

  static readonly #all = new WeakMap<Fonts, LineCache>();

  /** One for each renderer. At a new list it frees what the last did not need. */
  static of({ fonts, assets, sorted }: FrameData): LineCache {
    const cache = LineCache.#all.get(fonts) ?? new LineCache();
    if (cache.#list === sorted) return cache;
    LineCache.#all.set(fonts, cache);
    cache.#list = sorted;
    cache.#unused = cache.#used;
    cache.#used = new Map();
    for (const font of fonts.bitmapFonts) trimSilhouettes(font, assets);
    return cache;
  }

  /** `font` is a bitmap font, or CSS families. */
  find(text: string | RichText, font: LoadedBitmapFont | string, settings: LineSettings): SetText {
    const key = JSON.stringify([typeof font === 'string' ? font : [font.key], Object.values(settings).join(), text]);
    const set = this.#used.get(key) ?? this.#unused.get(key) ?? this.#set(text, font, settings);
    this.#used.set(key, set);
    return set;
  }

  #set(text: string | RichText, font: LoadedBitmapFont | string, settings: LineSettings): SetText {
    const split = lettersOf(text);
    const { letters } = split;
    const ruler = typeof font === 'string' ? this.#rulerOf(font, settings.size) : bitmapRuler(font.font);
    const rightToLeft = typeof font === 'string' && RIGHT_TO_LEFT.test(letters.slice(0, 64).join(''));
    return { ...layOutLines(split, ruler, settings), letters, rightToLeft };
  }

  /** It ignores the size on the canvas, so that neither a zoom nor the screen's density moves a word to another line. */
  #rulerOf(font: string, own: number): Ruler {
    const size = own < SMALLEST_MEASURED ? LARGEST_MEASURED : Math.min(own, LARGEST_MEASURED);
    const width = (text: string, bold: boolean): number => {
      if (this.#penFont !== `${bold} ${size} ${font}`) setFont(this.#pen, { font, bold, size });
      this.#penFont = `${bold} ${size} ${font}`;
      const measured = this.#pen.measureText(text).width;
      return Number.isFinite(measured) ? measured : text.length * size;
    };
    return { size, lineHeight: LINE_HEIGHT * size, ellipsis: '…', width };
  }
}
