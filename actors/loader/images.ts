import { importChunk } from '../../src/chunks/import-chunk.ts';
import { checkImage } from '../../src/formats/reading/check-media.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import { FileError, damaged, inFile, type FilePlace } from '../../src/formats/reading/file-error.ts';
import { binaryKindOf } from '../../src/formats/reading/file-kind.ts';
import { checkImageSize } from '../../src/formats/reading/image-size.ts';
import type { Loaded } from '../protocol/assets.ts';
import { withoutColorChunks } from './png-colors.ts';

const AT_ONCE = 8;

const decoding: Promise<unknown>[] = [];
let turn = 0;

/** The browser would decode on every core at once, and the game's ticks would wait. This leaves them two. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const lane = turn++ % Math.max(1, navigator.hardwareConcurrency - 2);
  const result = (decoding[lane] ?? Promise.resolve()).then(work);
  decoding[lane] = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}

export interface ImagePlace extends FilePlace {
  /** Its colours stay as the file has them, whatever its gamma or profile says, so that a colour key matches. */
  readonly exact?: boolean;
}

/** What `createImageBitmap` takes. An `.aseprite` file is flattened in Node too, so that a damaged one fails there. */
async function sourceOf(bytes: Uint8Array, exact: boolean): Promise<() => ImageBitmapSource> {
  if (binaryKindOf(bytes) !== 'aseprite')
    return () => new Blob((exact ? withoutColorChunks(bytes) : [bytes]) as BlobPart[]);
  const { asepritePicture } = await importChunk(() => import('../../src/formats/aseprite/index.ts'), import.meta.url);
  const { data, width, height } = asepritePicture(bytes);
  return () => new ImageData(data, width, height);
}

/** Undefined on a thread that cannot decode. */
export async function decodeImage(bytes: Uint8Array, exact = false): Promise<ImageBitmap | undefined> {
  checkImage(bytes);
  const source = await sourceOf(bytes, exact);
  if (typeof createImageBitmap !== 'function') return undefined;
  const options = { premultiplyAlpha: 'premultiply', colorSpaceConversion: exact ? 'none' : 'default' } as const;
  const bitmap = await inTurn(() => createImageBitmap(source(), options)).catch(() => {
    throw damaged('the image is damaged');
  });
  checkImageSize(bitmap);
  return bitmap;
}

/** One image, with its size also on a thread that cannot decode it. */
export function loadImage(place: FilePlace, fetch: Fetch): Promise<Loaded> {
  return inFile(place, async () => {
    const bytes = await fetchBytes(place, fetch);
    const bitmap = await decodeImage(bytes);
    const { width, height } = bitmap ?? checkImage(bytes);
    return { content: { size: { width, height } }, media: { kind: 'image', bitmaps: bitmap ? [bitmap] : [] } };
  });
}

/**
 * Fetches images, and decodes them if this thread can. Of several that fail, the first listed is named. One whose
 * failure `excuses` accepts is left out.
 */
export async function loadImages(
  places: readonly ImagePlace[],
  fetch: Fetch,
  excuses?: (error: FileError) => boolean,
): Promise<ImageBitmap[]> {
  const load = (place: ImagePlace): Promise<ImageBitmap | undefined> =>
    inFile(place, async () => decodeImage(await fetchBytes(place, fetch), place.exact));
  const bitmaps: ImageBitmap[] = [];
  for (let at = 0; at < places.length; at += AT_ONCE) {
    const results = await Promise.allSettled(places.slice(at, at + AT_ONCE).map(load));
    for (const result of results) if (result.status === 'fulfilled' && result.value) bitmaps.push(result.value);
    const failure = results
      .filter((result) => result.status === 'rejected')
      .find(({ reason }) => !(reason instanceof FileError && excuses?.(reason)));
    if (!failure) continue;
    for (const bitmap of bitmaps) bitmap.close();
    throw failure.reason;
  }
  return bitmaps;
}
