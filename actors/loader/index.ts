import type { Asset } from '../../src/definitions/asset.ts';
import { inFile } from '../../src/formats/file-error.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import type { Content } from '../../src/scenes/catalogue.ts';
import type { Media, Outcome } from '../protocol/assets.ts';
import { addressOf, loadErrorOf } from '../protocol/load-error.ts';
import type { FetchUrl } from './fetch-url.ts';
import { loadImages } from './images.ts';
import { checkSignature } from './signatures.ts';

export { fetchUrl, type FetchUrl } from './fetch-url.ts';

/** An asset, fetched and decoded. */
export interface Loaded {
  readonly content?: Content;
  readonly media?: Media;
  /** A sentence for each thing in its files that is not supported. */
  readonly unsupported?: readonly string[];
}

/** The loader keeps nothing but its requests, so a new one can take any of them up. */
export interface Loader {
  /** `ticket` is a number of the caller's own, for `abortLoad`. */
  load(ticket: number, asset: Asset, base: string): Promise<Outcome<Loaded>>;
  abortLoad(ticket: number): void;
}

async function read({ kind }: Asset, url: string, fetch: Fetch): Promise<Loaded> {
  if (kind === 'image') return { media: { kind, bitmaps: await loadImages([{ url }], fetch) } };
  if (kind === 'font' || kind === 'sound') {
    const bytes = await fetchBytes({ url }, fetch);
    await inFile({ url }, () => checkSignature(kind, bytes));
    return { media: { kind, bytes } };
  }
  const { readDocument } = await import('./documents.ts');
  return readDocument(kind, url, fetch);
}

export function createLoader(fetchUrl: FetchUrl): Loader {
  const underWay = new Map<number, AbortController>();
  return {
    async load(ticket, asset, base) {
      const controller = new AbortController();
      underWay.set(ticket, controller);
      try {
        return await read(asset, addressOf(asset, base), (url) => fetchUrl(url, controller.signal));
      } catch (error) {
        controller.abort();
        return { error: loadErrorOf(asset, base, error) };
      } finally {
        underWay.delete(ticket);
      }
    },
    abortLoad: (ticket) => underWay.get(ticket)?.abort(),
  };
}
