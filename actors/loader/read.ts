import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/core/assets/asset.ts';
import { checkFont } from '../../src/formats/reading/check-media.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import { refuseUnparsable } from '../../src/formats/reading/file-kind.ts';
import type { Loaded } from '../protocol/assets.ts';
import { addressOf } from '../protocol/load-error.ts';
import { loadImage } from './images.ts';

/** `expect` hears how many images an atlas, a bitmap font or a map has, once only those are left. */
export async function read(
  asset: Asset,
  base: string,
  fetch: Fetch,
  expect: (files: number) => void,
  ownPlayer: boolean,
): Promise<Loaded> {
  const { kind } = asset;
  const url = addressOf(asset, base);
  if (kind === 'image') return loadImage({ url }, fetch);
  if (kind === 'sound') {
    const reader = importChunk(() => import('./sounds.ts'), import.meta.url);
    const [{ readSound }, bytes] = await Promise.all([reader, fetchBytes({ url }, fetch)]);
    return readSound(url, bytes, ownPlayer);
  }
  if (kind === 'font') {
    const bytes = await fetchBytes({ url }, fetch);
    await inFile({ url }, () => checkFont(bytes));
    return { media: { kind, bytes } };
  }
  if (kind === 'bitmapFont') {
    const { loadBitmapFont } = await importChunk(() => import('./bitmap-fonts.ts'), import.meta.url);
    return loadBitmapFont(url, fetch, expect);
  }
  if (kind === 'json') {
    const { readJson } = await importChunk(() => import('../../src/formats/reading/json.ts'), import.meta.url);
    const bytes = await fetchBytes({ url }, fetch);
    await inFile({ url }, () => refuseUnparsable(bytes, 'JSON', false));
    return { content: { value: await readJson(url, async () => bytes) } };
  }
  if (kind === 'atlas') {
    const { loadAtlas } = await importChunk(() => import('./atlases.ts'), import.meta.url);
    return loadAtlas(asset, url, fetch, expect);
  }
  const { loadTileMap } = await importChunk(() => import('./maps.ts'), import.meta.url);
  return loadTileMap(asset, url, base, fetch, expect);
}
