import { GameError } from '../../src/errors.ts';

function fontSet(): FontFaceSet {
  return typeof document === 'undefined' ? (globalThis as unknown as { fonts: FontFaceSet }).fonts : document.fonts;
}

/** The fonts that the game has loaded into this thread. */
export class Fonts {
  readonly #faces = new Map<number, { family: string; face: FontFace }>();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  async add(id: number, family: string, bytes: ArrayBuffer | Uint8Array): Promise<void> {
    this.remove(id);
    // The family is made up, so that a name that CSS would want quoted, or that the page uses too, does no harm.
    const face = new FontFace(`stagecue-${id}`, new Uint8Array(bytes));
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
    this.#changed();
  }

  /** A `Text.font` as CSS takes it. */
  css(font: string): string {
    const loaded = [...this.#faces.values()];
    const own = (name: string): string | undefined =>
      loaded.find(({ family }) => family === name.trim().replace(/^["']|["']$/g, ''))?.face.family;
    return font
      .split(',')
      .map((name) => own(name) ?? name)
      .join(',');
  }

  remove(id: number): void {
    const face = this.#faces.get(id)?.face;
    this.#faces.delete(id);
    if (face && fontSet().delete(face)) this.#changed();
  }

  destroy(): void {
    for (const id of this.#faces.keys()) this.remove(id);
  }
}
