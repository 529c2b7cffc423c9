// Each kind of map has parsers of its own, which only a game with such a map downloads.
import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/core/assets/asset.ts';
import type { MapOptions } from '../../src/formats/maps/map-options.ts';
import type { TileMap } from '../../src/formats/maps/map-types.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import type { Loaded } from '../protocol/assets.ts';
import { addressOf } from '../protocol/load-error.ts';
import { withImages } from './map-images.ts';

type Expect = (files: number) => void;

async function readMapFile(asset: Asset, url: string, base: string, fetch: Fetch, expect: Expect): Promise<TileMap> {
  const options: MapOptions & { readonly ldtk?: true } = asset.options ?? {};
  if (options.ldtk) {
    const { readLdtk } = await importChunk(() => import('../../src/formats/ldtk/read-ldtk.ts'), import.meta.url);
    return readLdtk(url, fetch, options, expect);
  }
  const { readMap } = await importChunk(() => import('../../src/formats/tiled/read-tiled.ts'), import.meta.url);
  const project = options.project && addressOf({ ...asset, url: String(options.project) }, base);
  return readMap(url, fetch, { ...options, project, checkImages: true, expect });
}

export async function loadTileMap(
  asset: Asset,
  url: string,
  base: string,
  fetch: Fetch,
  expect: Expect,
): Promise<Loaded> {
  const map = await readMapFile(asset, url, base, fetch, expect);
  // The reader has fetched every image, to check it.
  return withImages(map, fetch, () => expect(0), true);
}
