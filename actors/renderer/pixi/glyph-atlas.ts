import { ImageSource, type TextureSource } from 'pixi.js';
import type { Rect } from '../../../src/formats/maps/map-types.ts';
import { contextOf } from '../text/silhouette.ts';
import type { QuadWriter } from './quad-writer.ts';
import { QUAD_WORDS } from './quad.ts';

/** Small, since a new glyph uploads its whole page again. */
const PAGE_SIZE = 512;
const LEAST_PAGE_LIMIT = 8;

export interface Cell {
  readonly texture: TextureSource;
  readonly source: Rect;
}

interface Page {
  readonly pen: OffscreenCanvasRenderingContext2D;
  readonly texture: ImageSource;
  /** The shelf that is being filled. */
  x: number;
  top: number;
  bottom: number;
}

/** Packs small pictures into a few textures, so that one draw call shows them all. */
export class GlyphAtlas {
  readonly #scaleMode: 'nearest' | 'linear';
  readonly #cells = new Map<unknown, Cell>();
  readonly #changed = new Set<ImageSource>();
  #pages: Page[] = [];
  /** Undefined in the frame after it was emptied, which tells how many pages one frame needs. */
  #limit: number | undefined = LEAST_PAGE_LIMIT;

  constructor(scaleMode: 'nearest' | 'linear') {
    this.#scaleMode = scaleMode;
  }

  /** A cell lasts until `trim` gives true. */
  find(key: unknown, make: () => OffscreenCanvas | ImageBitmap): Cell {
    return this.#cells.get(key) ?? this.#cells.set(key, this.#add(make())).get(key)!;
  }

  /** Call before the writer draws. */
  upload(): void {
    for (const texture of this.#changed) texture.update();
    this.#changed.clear();
  }

  /** As the writer's own, which draws when it has no room. */
  reserve(writer: QuadWriter, quads: number): number {
    if (writer.end + quads * QUAD_WORDS > writer.words.length) this.upload();
    return writer.reserve(quads);
  }

  /** Call between frames. Starts afresh once it is mostly glyphs of the past, and gives whether it did. */
  trim(): boolean {
    this.#limit ??= LEAST_PAGE_LIMIT + 2 * this.#pages.length;
    if (this.#pages.length <= this.#limit) return false;
    this.destroy();
    this.#limit = undefined;
    return true;
  }

  destroy(): void {
    for (const { texture } of this.#pages) texture.destroy();
    this.#pages = [];
    this.#cells.clear();
    this.#changed.clear();
  }

  #add(image: OffscreenCanvas | ImageBitmap): Cell {
    const { width, height } = image;
    let page = this.#pages.at(-1);
    if (page && page.x + width > page.pen.canvas.width) Object.assign(page, { x: 0, top: page.bottom });
    if (!page || width > page.pen.canvas.width || page.top + height > page.pen.canvas.height) {
      const resource = new OffscreenCanvas(Math.max(PAGE_SIZE, width), Math.max(PAGE_SIZE, height));
      const pen = contextOf(resource);
      page = { pen, texture: new ImageSource({ resource, scaleMode: this.#scaleMode }), x: 0, top: 0, bottom: 0 };
      this.#pages.push(page);
    }
    const source = { x: page.x, y: page.top, width, height };
    page.pen.drawImage(image, source.x, source.y);
    page.x += width;
    page.bottom = Math.max(page.bottom, page.top + height);
    this.#changed.add(page.texture);
    return { texture: page.texture, source };
  }
}
