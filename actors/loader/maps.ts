// Each kind of map has parsers of its own, which only a game with such a map downloads.
import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/core/assets/asset.ts';
import type { GridMapPlan } from '../../src/formats/grid-maps/grid-map-types.ts';
import type { MapOptions } from '../../src/formats/maps/map-options.ts';
import type { TileMap } from '../../src/formats/maps/map-types.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import type { Loaded } from '../protocol/assets.ts';
import { addressOf } from '../protocol/load-error.ts';
import { withImages } from './map-images.ts';

type Expect = (files: number) => void;

async function readMapFile(asset: Asset, url: string, base: string, fetch: Fetch, expect: Expect): Promise<TileMap> {
  const options: MapOptions & { readonly ldtk?: true; readonly made?: GridMapPlan } = asset.options ?? {};
  const resolved = (given: string | URL): string => addressOf({ ...asset, url: String(given) }, base);
  if (options.made) {
    const { readGridMap } = await importChunk(
      () => import('../../src/formats/grid-maps/read-grid-map.ts'),
      import.meta.url,
    );
    const layers = options.made.layers.map((layer) =>
      typeof layer.cells === 'string' ? { ...layer, cells: resolved(layer.cells) } : layer,
    );
    return readGridMap(url, { ...options.made, layers }, fetch);
  }
  if (options.ldtk) {
    const { readLdtk } = await importChunk(() => import('../../src/formats/ldtk/read-ldtk.ts'), import.meta.url);
    return readLdtk(url, fetch, options, expect);
  }
  const { readMap } = await importChunk(() => import('../../src/formats/tiled/read-tiled.ts'), import.meta.url);
  const project = options.project && resolved(options.project);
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
  return withImages(map, fetch, () => expect(0), !Object.hasOwn(asset.options ?? {}, 'made'));
}
