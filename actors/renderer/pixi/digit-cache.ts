import type { NumberFormat } from '../../../src/features/text/number-formats.ts';
import type { FrameData } from '../frame/frame-builder.ts';
import type { LoadedBitmapFont } from '../assets/fonts.ts';
import { inFontPixels, trimSilhouettes } from '../text/glyph-pictures.ts';
import { symbolsOf } from '../text/spell-number.ts';
import { bitmapDigits, fontDigits, type DigitSet } from './digit-sets.ts';
import { GlyphAtlas } from './glyph-atlas.ts';
import type { PaintTools } from './look-painter.ts';

const LARGEST_RASTER = 256;
const MAX_FACES = 256;

/** A `NumberFormat` with its font looked up. */
export interface Face {
  readonly font: LoadedBitmapFont | string;
  readonly symbols: readonly string[];
  readonly sets: Map<number, DigitSet>;
}

/** Sizes that are near each other share a raster: in half pixels while that can be seen, and then in steps of a fifth. */
function rasterSize(size: number): number {
  if (size <= 64) return Math.max(4, Math.round(2 * size) / 2);
  return Math.min(LARGEST_RASTER, Math.round(2 ** (Math.ceil(4 * Math.log2(size)) / 4)));
}

/** The digits of each font, size and effect that has been drawn. */
export class DigitCache {
  /** For ordinary fonts, and for the silhouettes of bitmap fonts. */
  readonly #atlases: readonly [GlyphAtlas, GlyphAtlas];
  readonly #tools: PaintTools;
  readonly #faces = new Map<string, Face>();
  #byFormat: (Face | undefined)[] = [];

  constructor(tools: PaintTools) {
    this.#tools = tools;
    this.#atlases = [new GlyphAtlas('linear'), new GlyphAtlas(tools.pixelArt ? 'nearest' : 'linear')];
  }

  startFrame({ fonts, assets }: FrameData): void {
    const trimmed = this.#atlases.filter((atlas) => atlas.trim());
    if (trimmed.length > 0 || this.#faces.size > MAX_FACES + 2 * this.#byFormat.length) this.#faces.clear();
    this.#byFormat = [];
    for (const font of fonts.bitmapFonts) trimSilhouettes(font, assets);
  }

  face(formats: readonly NumberFormat[], index: number, { fonts }: FrameData): Face {
    const known = this.#byFormat[index];
    if (known) return known;
    const [prefix, suffix, family] = formats[index];
    const font = fonts.bitmap(family) ?? fonts.css(family);
    const key = JSON.stringify([prefix, suffix, typeof font === 'string' ? font : [font.key]]);
    if (!this.#faces.has(key)) this.#faces.set(key, { font, symbols: symbolsOf(prefix, suffix), sets: new Map() });
    return (this.#byFormat[index] = this.#faces.get(key)!);
  }

  /** Lengths are the game's, and `resolution` device pixels to each. */
  find(
    { font, symbols, sets }: Face,
    size: number,
    resolution: number,
    bold: boolean,
    outline: number,
    blur: number,
    shadow: boolean,
  ): DigitSet {
    const isBitmap = typeof font !== 'string';
    const texels = isBitmap ? font.font.size : rasterSize(size * resolution);
    const scale = size / texels;
    // In quarters of a texel, and in whole ones.
    const grown = isBitmap ? 4 * inFontPixels(outline, scale) : Math.ceil((4 * outline) / scale - 0.4);
    const blurred = isBitmap ? inFontPixels(blur, scale) : Math.round(blur / scale);
    const key = (((isBitmap ? 0 : 2 * texels) * 1025 + grown) * 257 + blurred) * 4 + (bold ? 2 : 0) + (shadow ? 1 : 0);
    const known = sets.get(key);
    if (known) return known;
    const style = { bold, shadow, outline: grown / 4, blur: blurred };
    const made = isBitmap
      ? bitmapDigits(font, symbols, style, this.#atlases[1], this.#tools.textures)
      : fontDigits(font, texels, symbols, style, this.#atlases[0]);
    sets.set(key, made);
    return made;
  }

  upload(): void {
    for (const atlas of this.#atlases) atlas.upload();
  }

  destroy(): void {
    for (const atlas of this.#atlases) atlas.destroy();
  }
}
