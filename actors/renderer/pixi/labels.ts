import { ImageSource } from 'pixi.js';
import { contextOf, rasterise, reachOf, scaled } from '../text/silhouette.ts';
import { inkOf, layOut, type Layout, type Lettering } from '../text/text-layout.ts';

const MAX_RASTER = 4096;

/** Measured white text. It is rasterised only once it comes into the picture. All lengths are in pixels of the raster. */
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
  readonly #style: Lettering;
  readonly #lines: Layout['lines'];
  #source: ImageSource | undefined;

  constructor(ruler: OffscreenCanvasRenderingContext2D, style: Lettering, maxRaster: number) {
    const at = (size: number): Lettering => ({
      ...style,
      size,
      silhouette: scaled(style.silhouette, size / style.size),
    });
    const measure = (size: number): Layout & { margin: number } => {
      const layout = layOut(ruler, at(size));
      return { ...layout, margin: Math.ceil(inkOf(layout, size).overhang) + reachOf(at(size).silhouette) + 1 };
    };
    let size = Math.min(style.size, maxRaster / 2);
    let box = measure(size);
    const excess = (Math.max(box.width, box.height) + 2 * box.margin + 1) / maxRaster;
    if (excess > 1) box = measure((size /= excess * 1.02));

    this.size = size;
    this.width = box.width;
    this.height = box.height;
    this.margin = box.margin;
    this.rasterWidth = Math.min(maxRaster, Math.ceil(box.width) + 2 * box.margin);
    this.rasterHeight = Math.min(maxRaster, Math.ceil(box.height) + 2 * box.margin);
    this.#style = at(size);
    this.#lines = box.lines;
  }

  source(): ImageSource {
    const box = { margin: this.margin, width: this.rasterWidth, height: this.rasterHeight };
    return (this.#source ??= new ImageSource({ resource: rasterise(this.#style, this.#lines, box) }));
  }

  destroy(): void {
    this.#source?.destroy();
  }
}

/** The labels of the latest frame. Equal texts share one. */
export class Labels {
  readonly #ruler = contextOf(new OffscreenCanvas(1, 1));
  readonly #maxRaster: number;
  #used = new Map<string, Label>();
  #unused = new Map<string, Label>();

  constructor(maxTextureSize: number) {
    this.#maxRaster = Math.min(MAX_RASTER, maxTextureSize);
  }

  find(style: Lettering): Label {
    const { value, font, bold, size, align, silhouette } = style;
    const key = `${size} ${bold} ${align} ${silhouette?.outline} ${silhouette?.blur} ${font.length} ${font}${value}`;
    const label = this.#used.get(key) ?? this.#unused.get(key) ?? new Label(this.#ruler, style, this.#maxRaster);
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

  destroy(): void {
    this.sweep();
    this.sweep();
  }
}
