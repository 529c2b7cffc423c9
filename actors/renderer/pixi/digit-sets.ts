import type { TextureSource } from 'pixi.js';
import { boldShift, traceGlyphs } from '../../../src/features/text/layout/bitmap-ruler.ts';
import type { LoadedBitmapFont } from '../assets/fonts.ts';
import { pictureOf } from '../text/glyph-pictures.ts';
import { contextOf, rasterise, reachOf, type Silhouette } from '../text/silhouette.ts';
import { LINE_HEIGHT, inkOf, layOut, setFont } from '../text/text-layout.ts';
import type { Cell, GlyphAtlas } from './glyph-atlas.ts';
import { detailOf, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

/** A prefix or a suffix is cut off at this width, in texels. */
const WIDEST_CELL = 2048;

/** One quad of a symbol, with its middle in texels from the pen at the top of the line. */
interface SymbolQuad extends Cell {
  readonly x: number;
  readonly y: number;
}

/** The quads of all symbols, in flat arrays. */
export interface SymbolQuads {
  /** Each symbol's first quad, and last their number. */
  readonly starts: Int32Array;
  /** For each quad: its middle and its half size. */
  readonly boxes: Float32Array;
  /** For each quad: its style and its detail. */
  readonly texels: Int32Array;
  readonly textures: readonly TextureSource[];
}

/** The symbols of a number in one font, size and weight, ready to be written. Lengths are in texels. */
export interface DigitSet {
  readonly size: number;
  readonly lineHeight: number;
  /** At `a * symbols + b`, how far the pen goes from the symbol `a` to `b`. */
  readonly steps: Float64Array;
  readonly widths: Float64Array;
  /** How far a quad may lie outside the box of the line. */
  readonly reach: number;
  readonly letters: SymbolQuads;
  readonly outline: SymbolQuads;
  readonly shadow: SymbolQuads;
}

/** `outline` and `blur` are in texels. */
export interface DigitStyle extends Silhouette {
  readonly bold: boolean;
  readonly shadow: boolean;
}

function packQuads(bySymbol: readonly (readonly SymbolQuad[])[]): SymbolQuads {
  const starts = new Int32Array(bySymbol.length + 1);
  bySymbol.forEach(({ length }, symbol) => (starts[symbol + 1] = starts[symbol] + length));
  const quads = bySymbol.flat();
  return {
    starts,
    boxes: Float32Array.from(quads.flatMap(({ x, y, source }) => [x, y, source.width / 2, source.height / 2])),
    texels: Int32Array.from(quads.flatMap(({ source }) => [styleOf(source, false), detailOf(source)])),
    textures: quads.map(({ texture }) => texture),
  };
}

function setOf(
  symbols: readonly string[],
  { outline, blur, shadow }: DigitStyle,
  { size, lineHeight }: Pick<DigitSet, 'size' | 'lineHeight'>,
  widthOf: (text: string) => number,
  quadsOf: (text: string, silhouette?: Silhouette) => SymbolQuad[],
): DigitSet {
  const widths = Float64Array.from(symbols, widthOf);
  const steps = Float64Array.from(symbols.flatMap((a) => symbols.map((b, index) => widthOf(a + b) - widths[index])));
  const pass = (wanted: boolean, silhouette?: Silhouette): SymbolQuads =>
    packQuads(symbols.map((text) => (wanted && text.trim() !== '' ? quadsOf(text, silhouette) : [])));
  const passes = {
    letters: pass(true),
    outline: pass(outline > 0, { outline, blur: 0 }),
    shadow: pass(shadow, { outline, blur }),
  };
  return { size, lineHeight, steps, widths, reach: 2 * lineHeight + reachOf({ outline, blur }), ...passes };
}

export function bitmapDigits(
  loaded: LoadedBitmapFont,
  symbols: readonly string[],
  style: DigitStyle,
  atlas: GlyphAtlas,
  textures: Textures,
): DigitSet {
  const { font } = loaded;
  const quadsOf = (text: string, silhouette?: Silhouette): SymbolQuad[] => {
    const quads: SymbolQuad[] = [];
    traceGlyphs(font, text, style.bold, (glyph, pen) => {
      const picture = pictureOf(loaded, glyph, silhouette);
      if (!picture) return;
      const { sheet, image } = picture;
      const { source, texture } = silhouette
        ? atlas.find(image, () => image)
        : { ...picture, texture: textures.of(sheet) };
      const [x, y] = [pen + glyph.offsetX + glyph.width / 2, glyph.offsetY + glyph.height / 2];
      quads.push({ x, y, source, texture });
      if (style.bold) quads.push({ x: x + boldShift(font), y, source, texture });
    });
    return quads;
  };
  return setOf(symbols, style, font, (text) => traceGlyphs(font, text, style.bold), quadsOf);
}

let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** `font` is as CSS takes it, and `size` in texels. A prefix or a suffix is one picture, so that its letters join. */
export function fontDigits(
  font: string,
  size: number,
  symbols: readonly string[],
  style: DigitStyle,
  atlas: GlyphAtlas,
): DigitSet {
  const pen = (ruler ??= contextOf(new OffscreenCanvas(1, 1)));
  const { bold } = style;
  const quadsOf = (value: string, silhouette?: Silhouette): SymbolQuad[] => {
    const lettering = { value, font, bold, size, align: 0, silhouette };
    const layout = layOut(pen, lettering);
    const ink = inkOf(layout, size);
    const margin = reachOf(silhouette) + 1;
    // Cut to its ink, a digit covers a third of the pixels that its line's box would.
    const [left, top] = [Math.floor(ink.left), Math.floor(ink.top)];
    const width = Math.min(WIDEST_CELL, Math.ceil(ink.right) - left + 2 * margin);
    const height = Math.min(WIDEST_CELL, Math.ceil(ink.bottom) - top + 2 * margin);
    const moved = layout.lines.map((line) => ({ ...line, left: -left, baseline: line.baseline - top }));
    const cell = atlas.find(JSON.stringify(lettering), () => rasterise(lettering, moved, { margin, width, height }));
    return [{ ...cell, x: left - margin + width / 2, y: top - margin + height / 2 }];
  };
  setFont(pen, { font, bold, size });
  const widthOf = (text: string): number => pen.measureText(text).width || (text.length * size) / 2;
  return setOf(symbols, style, { size, lineHeight: LINE_HEIGHT * size }, widthOf, quadsOf);
}
