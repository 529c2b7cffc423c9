import type { Asset } from '../../../../src/core/assets/asset.ts';
import type { Media } from '../../../protocol/assets.ts';
import type { Renderer } from '../../../renderer/index.ts';
import { unpack } from './port-message.ts';

/** Hands a renderer its assets, in the order in which they come and go, and frees their bitmaps. */
export class MediaQueue {
  readonly #renderer: Renderer;
  readonly #bitmaps = new Map<number, readonly ImageBitmap[]>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  take({ id, name }: Asset, packed: MessagePort): Promise<void> {
    return this.#inTurn(async () => {
      const media = await unpack<Media>(packed);
      this.#remove(id);
      if ('bitmaps' in media) this.#bitmaps.set(id, media.bitmaps);
      if (media.kind === 'image') this.#renderer.addImage(id, media.bitmaps[0]);
      else if (media.kind === 'atlas') this.#renderer.addAtlas(id, media.atlas, media.bitmaps);
      else if (media.kind === 'tiledMap') await this.#renderer.addMap(id, media.map, media.bitmaps);
      else await this.#renderer.addFont(id, name, media.kind === 'bitmapFont' ? media : media.bytes);
    });
  }

  drop(id: number): Promise<void> {
    return this.#inTurn(() => this.#remove(id));
  }

  #remove(id: number): void {
    this.#renderer.removeAsset(id);
    for (const bitmap of this.#bitmaps.get(id) ?? []) bitmap.close();
    this.#bitmaps.delete(id);
  }

  #inTurn(work: () => Promise<void> | void): Promise<void> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
