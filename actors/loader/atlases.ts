// This brings in the parsers, so it is imported dynamically.
import type { Asset } from '../../src/core/assets/asset.ts';
import type { Picture } from '../../src/formats/aseprite/index.ts';
import type { Atlas, AtlasSettings, SheetGrid } from '../../src/formats/atlas/atlas-types.ts';
import { withAnimations } from '../../src/formats/atlas/defined-animations.ts';
import { gridAtlas } from '../../src/formats/atlas/grid-atlas.ts';
import { openAtlas } from '../../src/formats/atlas/read-atlas.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import { withFiles } from '../../src/formats/reading/files.ts';
import type { ImageSize } from '../../src/formats/reading/image-size.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImage, loadImages } from './images.ts';

function loaded(atlas: Atlas, bitmaps: ImageBitmap[]): Loaded {
  return { content: { atlas }, media: { kind: 'atlas', atlas, bitmaps }, unsupported: atlas.unsupported };
}

async function loadSheet(url: string, fetch: Fetch, grid: SheetGrid, { animations }: AtlasSettings): Promise<Loaded> {
  const { content, media } = await loadImage({ url }, fetch);
  const { size } = content as { size: ImageSize };
  const { bitmaps } = media as { bitmaps: ImageBitmap[] };
  return inFile({ url }, () => loaded(withAnimations(gridAtlas(url, size, grid), animations), bitmaps));
}

async function bitmapsOf(pictures: readonly Picture[]): Promise<ImageBitmap[]> {
  if (typeof createImageBitmap !== 'function') return [];
  return Promise.all(
    pictures.map(({ data, width, height }) =>
      createImageBitmap(new ImageData(data, width, height), { premultiplyAlpha: 'premultiply' }),
    ),
  );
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
  return withFiles(url, fetch, {}, async (files, place) => {
    const { atlas: stored, pictures } = await openAtlas(files, place, { image: settings.image, expect });
    const atlas = withAnimations(stored, settings.animations);
    const places = atlas.images.map((image) => ({ url: image, referrer: url }));
    return loaded(atlas, await (pictures ? bitmapsOf(pictures) : loadImages(places, fetch)));
  });
}
