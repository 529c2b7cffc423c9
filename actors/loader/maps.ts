// This brings in the parsers, so it is imported dynamically.
import type { Asset } from '../../src/core/assets/asset.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import { readMap } from '../../src/formats/tiled/read-map.ts';
import type { Loaded } from '../protocol/assets.ts';
import { withImages } from './map-images.ts';

export async function loadTileMap(
  _asset: Asset,
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
): Promise<Loaded> {
  return withImages(await readMap(url, fetch), fetch, expect);
}
