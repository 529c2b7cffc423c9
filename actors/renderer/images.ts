import { ImageSource } from 'pixi.js';
import { GameError } from '../../src/errors.ts';

/** The textures of the loaded images, by id. Each mistake is reported once, and the rest of the frame is drawn. */
export class Images {
  readonly #sources = new Map<number, ImageSource>();
  readonly #reported = new Set<number>();
  readonly #maxSize: number;
  readonly #fail: (error: unknown) => void;

  constructor(maxSize: number, fail: (error: unknown) => void) {
    this.#maxSize = maxSize;
    this.#fail = fail;
  }

  /** The bitmap must stay open: it is uploaded again after a lost context. */
  add(id: number, bitmap: ImageBitmap): void {
    this.#sources.get(id)?.destroy();
    this.#sources.delete(id);
    if (Math.max(bitmap.width, bitmap.height) <= this.#maxSize) {
      this.#sources.set(id, new ImageSource({ resource: bitmap, autoGenerateMipmaps: true }));
      return;
    }
    this.#report(
      id,
      `The image with the id ${id} is ${bitmap.width} by ${bitmap.height} pixels, ` +
        `but this device draws at most ${this.#maxSize} each way.\nScale it down, or cut it into several images.`,
    );
  }

  find(id: number): ImageSource | undefined {
    const source = this.#sources.get(id);
    if (source || id === 0 || this.#reported.has(id)) return source;
    this.#report(
      id,
      `A Sprite has the image ${id}, which is not the id of an image in any scene's \`assets\`.\n` +
        "Define it with const ship = image('ship', url), list it as assets: [ship], and write Sprite({ image: ship.id }).",
    );
    return undefined;
  }

  destroy(): void {
    for (const source of this.#sources.values()) source.destroy();
    this.#sources.clear();
  }

  #report(id: number, message: string): void {
    this.#reported.add(id);
    this.#fail(new GameError(message));
  }
}
