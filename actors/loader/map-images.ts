import type { TileMap } from '../../src/formats/maps/map-types.ts';
import { solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { referrerOf } from '../../src/formats/maps/tiles.ts';
import { imagesOf, noteOfUnused, shownImages } from '../../src/formats/maps/used-tiles.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import type { FileError } from '../../src/formats/reading/file-error.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages, type ImagePlace } from './images.ts';

/** The URLs of the images that have a transparent colour. */
export const keyedImages = (map: TileMap): Set<string> =>
  new Set(imagesOf(map).flatMap(({ url, transparent }) => (transparent === undefined ? [] : url)));

/**
 * A map of any kind as it is delivered: with its images decoded, and its solid tiles merged. With `spareUnshown`, an
 * image that cannot be decoded is left out if the map does not show it.
 */
export async function withImages(
  whole: TileMap,
  fetch: Fetch,
  expect: (files: number) => void,
  spareUnshown = false,
): Promise<Loaded> {
  const solids = solidBoxes(whole);
  const keyed = keyedImages(whole);
  const places = whole.images.map((url): ImagePlace => ({
    url,
    referrer: referrerOf(whole, url),
    exact: keyed.has(url),
  }));
  expect(places.length);
  let [map, shown] = [whole, undefined as Set<string> | undefined];
  const bitmaps = await loadImages(places, fetch, (error: FileError) => {
    if (!spareUnshown || (shown ??= shownImages(whole)).has(error.url)) return false;
    const images = map.images.filter((url) => url !== error.url);
    map = { ...map, images, unsupported: [...map.unsupported, noteOfUnused(error)] };
    return true;
  });
  return { content: { map, solids }, media: { kind: 'tiledMap', map, bitmaps }, unsupported: map.unsupported };
}
