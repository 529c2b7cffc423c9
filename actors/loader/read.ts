import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/core/assets/asset.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImage } from './images.ts';
import { checkSignature } from './signatures.ts';

/** `expect` hears how many images an atlas or a map has, once only those are left. */
export async function read(
  { kind }: Asset,
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
  ownPlayer: boolean,
): Promise<Loaded> {
  if (kind === 'image') return loadImage({ url }, fetch);
  if (kind === 'sound') {
    const reader = importChunk(() => import('./sounds.ts'), import.meta.url);
    const [{ readSound }, bytes] = await Promise.all([reader, fetchBytes({ url }, fetch)]);
    return readSound(url, bytes, ownPlayer);
  }
  if (kind === 'font') {
    const bytes = await fetchBytes({ url }, fetch);
    await inFile({ url }, () => checkSignature(kind, bytes));
    return { media: { kind, bytes } };
  }
  const { readDocument } = await importChunk(() => import('./documents.ts'), import.meta.url);
  return readDocument(kind, url, fetch, expect);
}
