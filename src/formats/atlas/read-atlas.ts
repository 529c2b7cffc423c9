import { importChunk } from '../../chunks/import-chunk.ts';
import { GameError } from '../../errors/errors.ts';
import type { Picture } from '../aseprite/index.ts';
import { isAseprite } from '../aseprite/is-aseprite.ts';
import type { Fetch } from '../reading/fetch.ts';
import { inFile, overLimit, type FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files, type ReadOptions } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import { AtlasDraft } from './atlas-draft.ts';
import type { Atlas, AtlasPage } from './atlas-types.ts';
import { readJsonAtlas } from './json-atlas.ts';
import { groupBy } from './numbered-frames.ts';
import { checkPage, findImage, type StatedPage } from './page-images.ts';

const EXPECTED = 'an atlas';

interface OpenOptions {
  /** The path of the image, in place of the one in the file. */
  readonly image?: string;
  /** False leaves the images unfetched, and so takes their names and sizes on trust. */
  readonly checkImages?: boolean;
  /** Hears how many images there are, once only those are left to fetch. */
  readonly expect?: (images: number) => void;
}

export interface OpenAtlas {
  readonly atlas: Atlas;
  /** The pixels of each page, if the file holds them itself. */
  readonly pictures?: readonly Picture[];
}

async function readText(draft: AtlasDraft, place: FilePlace): Promise<StatedPage[]> {
  const text = await draft.files.text(place, EXPECTED);
  if (!/^\s*</.test(text)) return readJsonAtlas(draft, place, text);
  const { readXmlAtlas } = await importChunk(() => import('./xml-atlas.ts'), import.meta.url);
  return readXmlAtlas(draft, place, text);
}

async function openPages(draft: AtlasDraft, stated: StatedPage[], options: OpenOptions): Promise<AtlasPage[]> {
  const { files } = draft;
  const { image: chosen, checkImages = true } = options;
  if (stated.length > LIMITS.files) throw overLimit('its number of pages', LIMITS.files);
  if (chosen !== undefined && stated.length !== 1) {
    throw new GameError(
      `it has ${stated.length} pages, but \`image\` names one.\nLeave it out, and correct the names in the file.`,
    );
  }
  options.expect?.(new Set(stated.map(({ path }) => path)).size);
  if (checkImages) for (const { path, place } of stated) files.prefetch([chosen ?? path], place.url);
  const framesByPage = groupBy(draft.frames, ({ page }) => String(page));
  const pages: AtlasPage[] = [];
  for (const [index, each] of stated.entries()) {
    const { place, scale, width, height } = each;
    const trusted = chosen ?? (checkImages ? '' : each.path);
    const image = await files.image(trusted || (await findImage(files, each, stated.length === 1)), place.url);
    const page = { image, scale, width, height };
    pages.push(page);
    if (!checkImages) continue;
    const size = await files.imageSize({ url: image, referrer: place.url });
    await inFile(place, () => checkPage(files, page, size, framesByPage.get(String(index)) ?? []));
  }
  return pages;
}

/** Reads an atlas of any kind, which is told by its content. */
export async function openAtlas(files: Files, place: FilePlace, options: OpenOptions = {}): Promise<OpenAtlas> {
  const draft = new AtlasDraft(files);
  const bytes = await files.bytes(place, EXPECTED);
  if (!isAseprite(bytes)) {
    const pages = await openPages(draft, await readText(draft, place), options);
    return { atlas: draft.finish(place.url, pages) };
  }
  if (options.image !== undefined) throw new GameError('an Aseprite file holds its own pixels.\nLeave `image` out.');
  options.expect?.(0);
  const { readAsepriteAtlas } = await importChunk(() => import('./aseprite-atlas.ts'), import.meta.url);
  const pictures = readAsepriteAtlas(draft, bytes);
  const pages = pictures.map(({ width, height }, index) => ({
    image: `${place.url}#${index}`,
    scale: 1,
    width,
    height,
  }));
  return { atlas: draft.finish(place.url, pages), pictures };
}

export async function atlasAt(files: Files, place: FilePlace): Promise<Atlas> {
  return (await openAtlas(files, place)).atlas;
}

/** Reads an `.aseprite`, JSON or XML file, with the other pages of a multipack. `url` is absolute. */
export function readAtlas(
  url: string,
  fetch: Fetch,
  { checkImages = false, referrer }: ReadOptions = {},
): Promise<Atlas> {
  return withFiles(
    url,
    fetch,
    { referrer },
    async (files, place) => (await openAtlas(files, place, { checkImages })).atlas,
  );
}
