// This brings in the parsers, so it is imported dynamically.
import type { Asset } from '../../src/core/assets/asset.ts';
import { readAtlas } from '../../src/formats/atlas/read-atlas.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages } from './images.ts';

export async function loadAtlas(
  _asset: Asset,
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
): Promise<Loaded> {
  const atlas = await readAtlas(url, fetch);
  const places = atlas.images.map((image) => ({ url: image, referrer: url }));
  expect(places.length);
  const bitmaps = await loadImages(places, fetch);
  return { content: { atlas }, media: { kind: 'atlas', atlas, bitmaps }, unsupported: atlas.unsupported };
}
