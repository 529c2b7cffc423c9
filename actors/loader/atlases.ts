// This brings in the parsers, so it is imported dynamically.
import type { Asset } from '../../src/core/assets/asset.ts';
import type { Atlas, AtlasSettings, SheetGrid } from '../../src/formats/atlas/atlas-types.ts';
import { withAnimations } from '../../src/formats/atlas/defined-animations.ts';
import { gridAtlas } from '../../src/formats/atlas/grid-atlas.ts';
import { readAtlas } from '../../src/formats/atlas/read-atlas.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImage, loadImages } from './images.ts';

function loaded(atlas: Atlas, bitmaps: ImageBitmap[]): Loaded {
  return { content: { atlas }, media: { kind: 'atlas', atlas, bitmaps }, unsupported: atlas.unsupported };
}

async function loadSheet(url: string, fetch: Fetch, grid: SheetGrid, { animations }: AtlasSettings): Promise<Loaded> {
  const { content, media } = await loadImage({ url }, fetch);
  const { size } = content as { size: { width: number; height: number } };
  const { bitmaps } = media as { bitmaps: ImageBitmap[] };
  return inFile({ url }, () => loaded(withAnimations(gridAtlas(url, size, grid), animations), bitmaps));
}

export async function loadAtlas(
  asset: Asset,
  url: string,
  fetch: Fetch,
  expect: (files: number) => void,
): Promise<Loaded> {
  const settings: AtlasSettings = asset.options ?? {};
  if (settings.grid) {
    expect(1);
    return loadSheet(url, fetch, settings.grid, settings);
  }
  const atlas = await inFile({ url }, async () => withAnimations(await readAtlas(url, fetch), settings.animations));
  const places = atlas.images.map((image) => ({ url: image, referrer: url }));
  expect(places.length);
  return loaded(atlas, await loadImages(places, fetch));
}
