// This brings in the parsers, so it is imported dynamically.
import { readAtlas, readJson, readMap, type Fetch } from '../../src/formats/index.ts';
import { solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { referrerOf } from '../../src/formats/maps/tiles.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages } from './images.ts';

export async function readDocument(
  kind: 'json' | 'atlas' | 'tiledMap',
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
): Promise<Loaded> {
  if (kind === 'json') return { content: { value: await readJson(url, fetch) } };
  if (kind === 'atlas') {
    const atlas = await readAtlas(url, fetch);
    const places = atlas.images.map((image) => ({ url: image, referrer: url }));
    expect(places.length);
    const bitmaps = await loadImages(places, fetch);
    return { content: { atlas }, media: { kind, atlas, bitmaps }, unsupported: atlas.unsupported };
  }
  const map = await readMap(url, fetch);
  const places = map.images.map((image) => ({ url: image, referrer: referrerOf(map, image) }));
  expect(places.length);
  const bitmaps = await loadImages(places, fetch);
  return { content: { map, solids: solidBoxes(map) }, media: { kind, map, bitmaps }, unsupported: map.unsupported };
}
