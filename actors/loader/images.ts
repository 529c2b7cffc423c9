import { checkImage } from '../../src/formats/reading/check-media.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import { damaged, inFile, type FilePlace } from '../../src/formats/reading/file-error.ts';
import { checkImageSize } from '../../src/formats/reading/image-size.ts';
import type { Loaded } from '../protocol/assets.ts';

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

async function decode(bytes: Uint8Array): Promise<ImageBitmap | undefined> {
  checkImage(bytes);
  if (typeof createImageBitmap !== 'function') return undefined;
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  const bitmap = await inTurn(() => createImageBitmap(blob, { premultiplyAlpha: 'premultiply' })).catch(() => {
    throw damaged('the image is damaged');
  });
  checkImageSize(bitmap);
  return bitmap;
}

/** One image, with its size also on a thread that cannot decode it. */
export function loadImage(place: FilePlace, fetch: Fetch): Promise<Loaded> {
  return inFile(place, async () => {
    const bytes = await fetchBytes(place, fetch);
    const bitmap = await decode(bytes);
    const { width, height } = bitmap ?? checkImage(bytes);
    return { content: { size: { width, height } }, media: { kind: 'image', bitmaps: bitmap ? [bitmap] : [] } };
  });
}

/** Fetches images, and decodes them if this thread can. Of several that fail, the first listed is named. */
export async function loadImages(places: readonly FilePlace[], fetch: Fetch): Promise<ImageBitmap[]> {
  const load = (place: FilePlace): Promise<ImageBitmap | undefined> =>
    inFile(place, async () => decode(await fetchBytes(place, fetch)));
  const bitmaps: ImageBitmap[] = [];
  for (let at = 0; at < places.length; at += AT_ONCE) {
    const results = await Promise.allSettled(places.slice(at, at + AT_ONCE).map(load));
    for (const result of results) if (result.status === 'fulfilled' && result.value) bitmaps.push(result.value);
    const failure = results.find((result) => result.status === 'rejected');
    if (!failure) continue;
    for (const bitmap of bitmaps) bitmap.close();
    throw failure.reason;
  }
  return bitmaps;
}
