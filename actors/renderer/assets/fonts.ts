import { GameError } from '../../../src/errors/errors.ts';
import type { BitmapFont } from '../../../src/formats/bitmap-fonts/bitmap-font-types.ts';
import type { Assets } from './assets.ts';
import type { Sheet } from '../sheets/frames.ts';

/** A font's file, or a bitmap font with an image for each page. */
export type FontSource =
  ArrayBuffer | Uint8Array | { readonly font: BitmapFont; readonly bitmaps: readonly ImageBitmap[] };

export interface LoadedBitmapFont {
  readonly name: string;
  /** New for each load. */
  readonly key: string;
  readonly font: BitmapFont;
  readonly sheets: readonly (Sheet | undefined)[];
  /** The outlines and shadows that have been made of its glyphs, the least recently used first. They go with it. */
  readonly silhouettes: Map<string, ImageBitmap>;
}

const unquoted = (name: string): string => name.trim().replace(/^["']|["']$/g, '');

function fontSet(): FontFaceSet {
  // eslint-disable-next-line stagecue/browser-floor -- behind `typeof`
  return typeof document === 'undefined' ? (globalThis as unknown as { fonts: FontFaceSet }).fonts : document.fonts;
}

let loads = 0;

/** The fonts that the game has loaded into this thread. */
export class Fonts {
  readonly #faces = new Map<number, { family: string; face: FontFace }>();
  readonly #css = new Map<string, string>();
  readonly #bitmapFonts = new Map<number, LoadedBitmapFont>();
  readonly #assets: Assets;

  constructor(assets: Assets) {
    this.#assets = assets;
  }

  async add(id: number, family: string, source: FontSource): Promise<void> {
    this.remove(id);
    if ('font' in source) {
      const { font, bitmaps } = source;
      const sheets = this.#assets.addPages(id, font.pages, bitmaps);
      this.#bitmapFonts.set(id, { name: family, key: `bitmap ${++loads}`, font, sheets, silhouettes: new Map() });
      return;
    }
    // The family is made up, so that a name that CSS would want quoted, or that the page uses too, does no harm.
    // It is new for each load, so nothing that is kept by a font's name can be stale.
    const face = new FontFace(`stagecue-${++loads}`, new Uint8Array(source));
    this.#faces.set(id, { family, face });
    const current = (): boolean => this.#faces.get(id)?.face === face;
    try {
      await face.load();
    } catch {
      if (current()) this.#faces.delete(id);
      throw new GameError(`The font "${family}" cannot be read.\nUse a TrueType, OpenType, WOFF or WOFF2 file.`);
    }
    if (!current()) return;
    fontSet().add(face);
    this.#css.clear();
  }

  /** A `Text.font` as CSS takes it. */
  css(font: string): string {
    if (!this.#css.has(font))
      this.#css.set(
        font,
        font
          .split(',')
          .map((name) => this.#own(name) ?? name)
          .join(','),
      );
    return this.#css.get(font)!;
  }

  get bitmapFonts(): Iterable<LoadedBitmapFont> {
    return this.#bitmapFonts.values();
  }

  /** The bitmap font that a `Text.font` names, alone or first in a list. */
  bitmap(font: string): LoadedBitmapFont | undefined {
    for (const loaded of this.#bitmapFonts.values())
      if (loaded.name === font || loaded.name === unquoted(font.split(',')[0])) return loaded;
    return undefined;
  }

  remove(id: number): void {
    for (const image of this.#bitmapFonts.get(id)?.silhouettes.values() ?? []) this.#assets.close(image);
    this.#bitmapFonts.delete(id);
    const face = this.#faces.get(id)?.face;
    this.#faces.delete(id);
    if (face && fontSet().delete(face)) this.#css.clear();
  }

  destroy(): void {
    for (const id of [...this.#faces.keys(), ...this.#bitmapFonts.keys()]) this.remove(id);
  }

  #own(name: string): string | undefined {
    const wanted = unquoted(name);
    return [...this.#faces.values()].find(({ family, face }) => family === wanted && fontSet().has(face))?.face.family;
  }
}
