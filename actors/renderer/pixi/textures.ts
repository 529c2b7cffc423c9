import { ImageSource, Texture, type TextureSource } from 'pixi.js';
import { GameError } from '../../../src/errors/errors.ts';
import type { RendererContext } from '../../protocol/renderer.ts';
import type { Sheet } from '../sheets/frames.ts';

/** A texture for each sheet that has been drawn. */
export class Textures {
  /** By each sheet's index. */
  readonly #made: ({ readonly image: ImageBitmap; readonly texture: TextureSource } | undefined)[] = [];
  readonly #maxSize: number;
  readonly #context: RendererContext;

  constructor(maxSize: number, context: RendererContext) {
    this.#maxSize = maxSize;
    this.#context = context;
  }

  of(sheet: Sheet): TextureSource {
    return (this.#made[sheet.index] ??= { image: sheet.image, texture: this.#make(sheet) }).texture;
  }

  forget(image: ImageBitmap): void {
    this.#made.forEach((made, index) => {
      if (made?.image !== image) return;
      if (made.texture !== Texture.EMPTY.source) made.texture.destroy();
      this.#made[index] = undefined;
    });
  }

  #make({ name, image, lone }: Sheet): TextureSource {
    const { view, fail } = this.#context;
    if (Math.max(image.width, image.height) > this.#maxSize) {
      const cause = `The image ${name} is ${image.width} by ${image.height} pixels, but this device draws at most`;
      fail(new GameError(`${cause} ${this.#maxSize} each way.\nScale it down, or cut it into several images.`));
      return Texture.EMPTY.source;
    }
    const scaleMode = view.pixelArt ? 'nearest' : 'linear';
    // Only a lone image has mipmaps: in a sheet they would mix neighbouring frames or tiles.
    return new ImageSource({ resource: image, scaleMode, autoGenerateMipmaps: lone && !view.pixelArt });
  }
}
