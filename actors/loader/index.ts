import type { Image } from '../../src/definitions/image.ts';
import { GameError } from '../../src/errors.ts';

/** Gets the bytes behind an absolute URL. */
export type Fetch = (url: string) => Promise<Uint8Array<ArrayBuffer>>;

export interface Loader {
  /** Fetches an image, and decodes it if this thread can. */
  loadImage(image: Image, base: string): Promise<ImageBitmap | undefined>;
}

const IMAGE_STARTS = [/^.PNG/s, /^\xff\xd8\xff/, /^GIF8/, /^RIFF....WEBP/s, /^....ftypavi/s, /^BM/];

export const fetchBytes: Fetch = async (url) => {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
};

function checkFormat(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  if (IMAGE_STARTS.some((pattern) => pattern.test(start))) return;
  if (/<!doctype html|<html/i.test(start))
    throw new Error('an HTML page came instead, as it often does for a missing file');
  if (/<svg/i.test(start)) throw new Error('it is an SVG, which a worker cannot decode');
  throw new Error(bytes.length === 0 ? 'the file is empty' : 'it is not an image');
}

export function createLoader(fetchFile: Fetch): Loader {
  return {
    async loadImage({ name, url }, base) {
      // A relative URL would resolve against the worker's script.
      const address = URL.canParse(url, base) ? new URL(url, base).href : url;
      try {
        const bytes = await fetchFile(address);
        checkFormat(bytes);
        return typeof createImageBitmap === 'function'
          ? await createImageBitmap(new Blob([bytes]), { premultiplyAlpha: 'premultiply' })
          : undefined;
      } catch (error) {
        throw new GameError(
          `Image "${name}" could not be loaded from ${address.slice(0, 300)}: ${(error as Error).message}.\n` +
            'Check that the URL leads to a PNG, JPEG, WebP, AVIF, GIF or BMP file.',
        );
      }
    },
  };
}
