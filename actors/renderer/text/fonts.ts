import { GameError } from '../../../src/errors/errors.ts';

function fontSet(): FontFaceSet {
  // eslint-disable-next-line stagecue/browser-floor -- behind `typeof`
  return typeof document === 'undefined' ? (globalThis as unknown as { fonts: FontFaceSet }).fonts : document.fonts;
}

let loads = 0;

/** The fonts that the game has loaded into this thread. */
export class Fonts {
  readonly #faces = new Map<number, { family: string; face: FontFace }>();
  readonly #css = new Map<string, string>();

  async add(id: number, family: string, bytes: ArrayBuffer | Uint8Array): Promise<void> {
    this.remove(id);
    // The family is made up, so that a name that CSS would want quoted, or that the page uses too, does no harm.
    // It is new for each load, so nothing that is kept by a font's name can be stale.
    const face = new FontFace(`stagecue-${++loads}`, new Uint8Array(bytes));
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

  remove(id: number): void {
    const face = this.#faces.get(id)?.face;
    this.#faces.delete(id);
    if (face && fontSet().delete(face)) this.#css.clear();
  }

  destroy(): void {
    for (const id of this.#faces.keys()) this.remove(id);
  }

  #own(name: string): string | undefined {
    const wanted = name.trim().replace(/^["']|["']$/g, '');
    return [...this.#faces.values()].find(({ family, face }) => family === wanted && fontSet().has(face))?.face.family;
  }
}
