import { GameError } from '../../errors/errors.ts';
import { isAbort } from '../reading/fetch.ts';
import { shown } from '../reading/fields.ts';
import { FileError, messageOf, readable, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import type { ImageSize } from '../reading/image-size.ts';
import type { AtlasFrame, AtlasPage } from './atlas-types.ts';

const NAME_IT = "name another image with atlas(name, url, { image: 'sheet.png' })";

/** A page as its file states it. `path` may be empty. */
export interface StatedPage extends Omit<AtlasPage, 'image'> {
  readonly path: string;
  readonly place: FilePlace;
}

const fileNameOf = (url: string): string => readable(new URL(url).pathname.replace(/.*\//s, ''));

/** A busy server or a stalled download does not say that the file is elsewhere. */
const mayBeMissing = (error: unknown): boolean =>
  error instanceof FileError && !/Try again|arrived within/.test(error.message);

/** People rename an atlas and its image together, and the name inside stays as it was. */
function sameNamedPaths({ path, place }: StatedPage): string[] {
  if (place.url.startsWith('data:') || place.url.startsWith('blob:')) return [];
  const stem = fileNameOf(place.url).replace(/\.\w+$/, '');
  const ending = /\.\w+$/.exec(path)?.[0] ?? '.png';
  const named = /\.(png|webp|jpe?g|avif)$/i.test(stem) ? [stem] : [stem + ending, `${stem}.png`];
  return [...new Set(named)].filter((other) => other !== path);
}

/** The path of a page's image: the stated one, or if that is missing and `alone`, the one named as the atlas is. */
export async function findImage(files: Files, page: StatedPage, alone: boolean): Promise<string> {
  const { path, place } = page;
  const fetch = async (tried: string): Promise<unknown> =>
    files.bytes(await files.locate(tried, place.url), 'an image');
  let failure: unknown;
  try {
    if (path !== '') return await fetch(path).then(() => path);
    failure = new FileError(place, `it names no image.\nPut one of the same name beside it, or ${NAME_IT}.`);
  } catch (error) {
    if (!alone || !mayBeMissing(error)) throw error;
    (error as Error).message = `${messageOf(error)}, or ${NAME_IT}.`;
    failure = error;
  }
  for (const other of alone ? sameNamedPaths(page) : []) {
    try {
      await fetch(other);
    } catch (error) {
      if (isAbort(error)) throw error;
      continue;
    }
    if (path !== '')
      files.note(`Its image ${shown(path)} is missing, so ${shown(other)} is used. To choose, set \`image\`.`);
    return other;
  }
  throw failure;
}

/** Frames outside the image are an error. Any other difference is a note, since an image may just have been padded. */
export function checkPage(files: Files, page: AtlasPage, real: ImageSize, frames: readonly AtlasFrame[]): void {
  const isStated = page.width > 0 && page.height > 0;
  const differs = isStated && (page.width !== real.width || page.height !== real.height);
  const name = page.image.startsWith('data:') ? 'its image' : fileNameOf(page.image);
  const sizes = `${differs ? `it states an image of ${page.width} × ${page.height}, but ` : ''}${name} is ${real.width} × ${real.height}`;
  const outside = frames.find(
    ({ source: { x, y, width, height } }) => width * height > 0 && (x + width > real.width || y + height > real.height),
  );
  if (outside) {
    const { x, y, width, height } = outside.source;
    throw new GameError(
      `${sizes}, and frame ${shown(outside.name)} reaches to ${x + width}, ${y + height}.\n` +
        'Export the atlas and its image together, and do not resize the image.',
    );
  }
  if (differs) files.note(`I${sizes.slice(1)}. If the image was resized, its frames are wrong: export both again.`);
}
