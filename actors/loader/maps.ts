// This brings in the parsers, so it is imported dynamically.
import type { Asset } from '../../src/core/assets/asset.ts';
import { solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { referrerOf } from '../../src/formats/maps/tiles.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import { readMap } from '../../src/formats/tiled/read-map.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages } from './images.ts';

export async function loadTileMap(
  _asset: Asset,
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
): Promise<Loaded> {
  const map = await readMap(url, fetch);
  const places = map.images.map((image) => ({ url: image, referrer: referrerOf(map, image) }));
  expect(places.length);
  const bitmaps = await loadImages(places, fetch);
  const content = { map, solids: solidBoxes(map) };
  return { content, media: { kind: 'tiledMap', map, bitmaps }, unsupported: map.unsupported };
}
