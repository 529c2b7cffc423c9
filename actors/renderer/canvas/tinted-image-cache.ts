import type { ImageItem, PatternItem } from '../../protocol/renderer.ts';

export const WHITE = 0xffffff;
/** 64 MB. */
const MAX_PIXELS = 1 << 24;
/** What the smallest copy counts as, which bounds their number too. */
const LEAST_PIXELS = 2048;

type Source = ImageItem['source'];
type Tile = PatternItem['tile'];

interface TintedImage {
  readonly image: ImageBitmap;
  readonly key: string;
  readonly bitmap: ImageBitmap;
  readonly pixels: number;
  /** Whether it has been drawn since it was made or last spared. */
  used: boolean;
}

/** Rectangles of images, each tinted and in a bitmap of its own. Those not drawn of late make way for new ones. */
export class TintedImageCache {
  readonly #byImage = new Map<ImageBitmap, Map<string, TintedImage>>();
  readonly #queue = new Set<TintedImage>();
  readonly #pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  #pixels = 0;

  /** With a `tile`, the rectangle is set upright within that. A result lasts until the next call. */
  find(image: ImageBitmap, source: Source, tint: number, tile?: Tile): ImageBitmap {
    const key = `${source.x} ${source.y} ${source.width} ${source.height} ${tint} ${tile ? Object.values(tile) : ''}`;
    const known = this.#byImage.get(image)?.get(key);
    if (known) {
      known.used = true;
      return known.bitmap;
    }
    const pixels = Math.max(LEAST_PIXELS, (tile ?? source).width * (tile ?? source).height);
    this.#makeRoom(pixels);
    const copy = { image, key, pixels, bitmap: this.#cut(image, source, tint, tile), used: false };
    this.#byImage.set(image, (this.#byImage.get(image) ?? new Map<string, TintedImage>()).set(key, copy));
    this.#queue.add(copy);
    this.#pixels += pixels;
    return copy.bitmap;
  }

  forget(image: ImageBitmap): void {
    for (const copy of this.#byImage.get(image)?.values() ?? []) this.#drop(copy);
    this.#byImage.delete(image);
  }

  clear(): void {
    for (const image of this.#byImage.keys()) this.forget(image);
  }

  #makeRoom(pixels: number): void {
    if (this.#pixels + pixels <= MAX_PIXELS) return;
    // One that is spared goes to the back, where this loop meets it again.
    for (const copy of this.#queue) {
      if (copy.used) {
        copy.used = false;
        this.#queue.delete(copy);
        this.#queue.add(copy);
      } else {
        this.#drop(copy);
      }
      if (this.#pixels + pixels <= MAX_PIXELS) return;
    }
  }

  #drop(copy: TintedImage): void {
    copy.bitmap.close();
    this.#byImage.get(copy.image)!.delete(copy.key);
    this.#queue.delete(copy);
    this.#pixels -= copy.pixels;
  }

  #cut(image: ImageBitmap, { x, y, width, height }: Source, tint: number, tile?: Tile): ImageBitmap {
    const pen = this.#pen;
    const { canvas } = pen;
    canvas.width = Math.ceil(tile?.width ?? width);
    canvas.height = Math.ceil(tile?.height ?? height);
    if (tile?.rotated) pen.setTransform(0, -1, 1, 0, tile.left, tile.top + width);
    else pen.setTransform(1, 0, 0, 1, tile?.left ?? 0, tile?.top ?? 0);
    if (tile) pen.drawImage(image, x, y, width, height, 0, 0, width, height);
    else pen.drawImage(image, -x, -y);
    // A `multiply` fill would be quicker, but it lightens pixels that are partly transparent.
    if (tint !== WHITE) {
      const pixels = pen.getImageData(0, 0, canvas.width, canvas.height);
      const { data } = pixels;
      const [red, green, blue] = [16, 8, 0].map((shift) => ((tint >> shift) & 255) / 255);
      for (let at = 0; at < data.length; at += 4) {
        data[at] *= red;
        data[at + 1] *= green;
        data[at + 2] *= blue;
      }
      pen.putImageData(pixels, 0, 0);
    }
    return canvas.transferToImageBitmap();
  }
}
