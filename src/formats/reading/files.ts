import { checkImage } from './check-media.ts';
import { fetchBytes, isAbort, type Fetch } from './fetch.ts';
import type { Fields } from './fields.ts';
import { FileError, inFile, overLimit, readable, type FilePlace } from './file-error.ts';
import { refuseUnparsable } from './file-kind.ts';
import type { ImageSize } from './image-size.ts';
import { LIMITS } from './limits.ts';
import { candidatesFor } from './paths.ts';
import { decodeText, refuseStandIn } from './text.ts';

export interface ReadOptions {
  /** Also fetch every image, to fail on one that is missing. */
  readonly checkImages?: boolean;
  /** The URL of the file that named this one. */
  readonly referrer?: string;
}

const IMAGES_AT_ONCE = 16;
const MOST_NOTES = 200;

/** The files behind one map or atlas: each is fetched once. */
export class Files {
  private readonly fetch: Fetch;
  private readonly fetched = new Map<string, Promise<Uint8Array>>();
  private readonly texts = new Set<string>();
  /** The file that first named each image. */
  private readonly referrers = new Map<string, string>();
  private readonly missing = new Map<string, FileError>();
  private readonly notes = new Set<string>();

  constructor(fetch: Fetch) {
    this.fetch = fetch;
  }

  get images(): string[] {
    return [...this.referrers.keys()];
  }

  get unsupported(): string[] {
    return [...this.notes];
  }

  /** `expected` is such as "JSON" or "an image". */
  async bytes(place: FilePlace, expected: string): Promise<Uint8Array> {
    const bytes = await fetchBytes(place, (url) => this.start(url));
    await inFile(place, () => refuseStandIn(bytes, expected));
    return bytes;
  }

  /** For JSON or XML. A file of any other known kind is named for what it is. */
  async text(place: FilePlace, expected: string): Promise<string> {
    if (this.texts.add(place.url).size > LIMITS.files) throw overLimit('the number of its files', LIMITS.files);
    const bytes = await this.bytes(place, expected);
    await inFile(place, () => refuseUnparsable(bytes, expected));
    return decodeText(bytes, place);
  }

  /** An image's real size. It rejects for any file that the loader would refuse before decoding it. */
  async imageSize(place: FilePlace): Promise<ImageSize> {
    if (this.missing.has(place.url)) throw this.missing.get(place.url);
    const bytes = await this.bytes(place, 'an image');
    return inFile(place, () => checkImage(bytes));
  }

  /** Files are read in order, so that results and errors never depend on timing, but travel side by side. */
  prefetch(paths: readonly unknown[], referrer: string): void {
    if (new Set(paths).size > LIMITS.files) throw overLimit('the number of its files', LIMITS.files);
    for (const path of paths) {
      if (typeof path === 'string' && path !== '') this.start(candidatesFor(path, referrer)[0]).catch(() => undefined);
    }
  }

  private start(url: string): Promise<Uint8Array> {
    let bytes = this.fetched.get(url);
    if (!bytes) this.fetched.set(url, (bytes = (async () => this.fetch(url))()));
    return bytes;
  }

  /** Fetches nothing, unless the path can mean several URLs. */
  async locate(path: string, referrer: string): Promise<FilePlace> {
    const candidates = candidatesFor(path, referrer);
    if (candidates.length === 1) return { url: candidates[0], referrer };
    let first: unknown;
    for (const url of candidates) {
      try {
        await this.bytes({ url, referrer }, 'the file');
        return { url, referrer };
      } catch (error) {
        if (isAbort(error)) throw error;
        first ??= error;
      }
    }
    if (!/^([\\/]|[a-z]:|file:)/i.test(path)) throw first;
    throw new FileError(
      { url: candidates[0], referrer },
      `it is named by the absolute path "${path}", and is neither there nor at ` +
        `${candidates.slice(1).map(readable).join(', ')}.\nPut it beside the file that names it, or use a relative path.`,
      first,
    );
  }

  async image(path: string, referrer: string): Promise<string> {
    const { url } = await this.locate(path, referrer);
    this.addImage(url, referrer);
    return url;
  }

  /** For an image that may turn out not to be needed: if it cannot be found, it is `imageSize` that rejects. */
  async imageOrMissing(path: string, referrer: string): Promise<string> {
    try {
      return await this.image(path, referrer);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.missing.set(error.url, error);
      this.addImage(error.url, referrer);
      return error.url;
    }
  }

  addImage(url: string, referrer: string): void {
    if (!this.referrers.has(url)) this.referrers.set(url, referrer);
  }

  /** The size of each of some of its `images`, or why it has none. */
  async measure(urls: readonly string[]): Promise<Map<string, ImageSize | FileError>> {
    const sizes = new Map<string, ImageSize | FileError>();
    const sizeOf = (url: string): Promise<ImageSize | FileError> =>
      this.imageSize({ url, referrer: this.referrers.get(url) }).catch((error: unknown) => {
        if (error instanceof FileError) return error;
        throw error;
      });
    for (let i = 0; i < urls.length; i += IMAGES_AT_ONCE) {
      const batch = urls.slice(i, i + IMAGES_AT_ONCE);
      for (const [at, size] of (await Promise.all(batch.map(sizeOf))).entries()) sizes.set(batch[at], size);
    }
    return sizes;
  }

  async checkImages(): Promise<void> {
    for (const size of (await this.measure(this.images)).values()) if (size instanceof FileError) throw size;
  }

  note(sentence: string): void {
    this.notes.add(this.notes.size < MOST_NOTES ? sentence : 'There is more that is not supported.');
  }

  /** Names each field that nothing read, but for `ignored`, which mean nothing outside the editor. */
  noteUnread(fields: Fields, kind: string, ignored: readonly string[] = []): void {
    for (const key of fields.unread()) {
      const value = fields.values[key];
      const empty = value === null || (Array.isArray(value) && value.length === 0);
      if (!empty && !ignored.includes(key)) this.note(`"${key}" of ${kind} is not supported, and is ignored.`);
    }
  }
}

/** Runs a reader on a file, so that whatever is wrong names it. */
export async function withFiles<Result>(
  url: string,
  fetch: Fetch,
  { checkImages, referrer }: ReadOptions,
  read: (files: Files, place: FilePlace) => Promise<Result>,
): Promise<Result> {
  let place: FilePlace;
  try {
    place = { url: new URL(url).href, referrer };
  } catch {
    throw new FileError({ url, referrer }, 'it is not an absolute URL.\nResolve it first, with `new URL(path, base)`.');
  }
  const files = new Files(fetch);
  const result = await inFile(place, () => read(files, place));
  if (checkImages) await files.checkImages();
  return result;
}
