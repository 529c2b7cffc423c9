import type { TileMap } from '../../src/formats/maps/map-types.ts';
import { solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { referrerOf } from '../../src/formats/maps/tiles.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages } from './images.ts';

/** A map of any kind as it is delivered: with its images decoded, and its solid tiles merged. */
export async function withImages(map: TileMap, fetch: Fetch, expect: (files: number) => void): Promise<Loaded> {
  const content = { map, solids: solidBoxes(map) };
  const places = map.images.map((image) => ({ url: image, referrer: referrerOf(map, image) }));
  expect(places.length);
  const bitmaps = await loadImages(places, fetch);
  return { content, media: { kind: 'tiledMap', map, bitmaps }, unsupported: map.unsupported };
}
