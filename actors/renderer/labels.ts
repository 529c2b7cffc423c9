import { ImageSource } from 'pixi.js';
import type { Fonts } from './fonts.ts';

const LINE_HEIGHT = 1.2;
const MAX_RASTER = 4096;

/** What decides a text's pixels. Colour does not: text is rasterised white and tinted. */
export interface Lettering {
  readonly value: string;
  readonly font: string;
  readonly bold: boolean;
  /** In device pixels. */
  readonly size: number;
  /** Where a short line sits: 0 is left and 1 right. */
  readonly align: number;
}

function setFont(context: OffscreenCanvasRenderingContext2D, { font, bold }: Lettering, size: number): void {
  // A canvas ignores a font that it cannot parse, which leaves the first of these.
  for (const family of ['sans-serif', font]) context.font = `${bold ? 'bold ' : ''}${size.toFixed(3)}px ${family}`;
}

/** Measured text. It is rasterised only once it comes into the picture. All lengths are in pixels of the raster. */
export class Label {
  /** The font's size: the one asked for, unless the raster would be too large. */
  readonly size: number;
  /** The box of the lines, to which an anchor refers. */
  readonly width: number;
  readonly height: number;
  /** Room on each side of that box for ink that leaves it. */
  readonly margin: number;
  readonly rasterWidth: number;
  readonly rasterHeight: number;
  readonly #lettering: Lettering;
  readonly #lines: readonly { text: string; left: number; baseline: number }[];
  #source: ImageSource | undefined;

  constructor(ruler: OffscreenCanvasRenderingContext2D, lettering: Lettering, maxRaster: number) {
    const lines = lettering.value.split(/\r?\n/);
    const measure = (size: number): { metrics: TextMetrics[]; width: number; height: number; margin: number } => {
      setFont(ruler, lettering, size);
      const metrics = lines.map((line) => ruler.measureText(line));
      const width = metrics.reduce((widest, line) => Math.max(widest, line.width), 0);
      return { metrics, width, height: lines.length * size * LINE_HEIGHT, margin: Math.ceil(size / 4) + 1 };
    };
    let size = Math.min(lettering.size, maxRaster / 2);
    let box = measure(size);
    const excess = (Math.max(box.width, box.height) + 2 * box.margin + 1) / maxRaster;
    if (excess > 1) box = measure((size /= excess * 1.02));

    this.size = size;
    this.width = box.width;
    this.height = box.height;
    this.margin = box.margin;
    this.rasterWidth = Math.min(maxRaster, Math.ceil(box.width) + 2 * box.margin);
    this.rasterHeight = Math.min(maxRaster, Math.ceil(box.height) + 2 * box.margin);
    this.#lettering = lettering;
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = box.metrics[0];
    this.#lines = lines.map((text, index) => ({
      text,
      left: box.margin + Math.round((box.width - box.metrics[index].width) * lettering.align),
      baseline: box.margin + Math.round((index + 0.5) * size * LINE_HEIGHT + (ascent - descent) / 2),
    }));
  }

  source(): ImageSource {
    return (this.#source ??= this.#rasterise());
  }

  destroy(): void {
    this.#source?.destroy();
  }

  #rasterise(): ImageSource {
    const canvas = new OffscreenCanvas(this.rasterWidth, this.rasterHeight);
    const context = contextOf(canvas);
    setFont(context, this.#lettering, this.size);
    context.fillStyle = '#fff';
    for (const { text, left, baseline } of this.#lines) context.fillText(text, left, baseline);
    return new ImageSource({ resource: canvas });
  }
}

function contextOf(canvas: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  // This keeps the pixels off the GPU, so they are still there to upload after a lost context.
  return canvas.getContext('2d', { willReadFrequently: true })!;
}

/** The labels of the latest frame. Equal texts share one. */
export class Labels {
  #ruler = contextOf(new OffscreenCanvas(1, 1));
  readonly #maxRaster: number;
  readonly #fonts: Fonts;
  #used = new Map<string, Label>();
  #unused = new Map<string, Label>();

  constructor(maxTextureSize: number, fonts: Fonts) {
    this.#fonts = fonts;
    this.#maxRaster = Math.min(MAX_RASTER, maxTextureSize);
  }

  find(lettering: Lettering): Label {
    const { value, font, bold, size, align } = lettering;
    const key = `${size} ${bold} ${align} ${font.length} ${font}${value}`;
    const label =
      this.#used.get(key) ??
      this.#unused.get(key) ??
      new Label(this.#ruler, { ...lettering, font: this.#fonts.css(font) }, this.#maxRaster);
    this.#unused.delete(key);
    this.#used.set(key, label);
    return label;
  }

  /** Frees the labels that were not asked for since the last sweep. */
  sweep(): void {
    for (const label of this.#unused.values()) label.destroy();
    this.#unused = this.#used;
    this.#used = new Map();
  }

  /** Frees every label, as when the fonts have changed. */
  clear(): void {
    this.sweep();
    this.sweep();
    // A context keeps the fonts that it has looked up.
    this.#ruler = contextOf(new OffscreenCanvas(1, 1));
  }
}
