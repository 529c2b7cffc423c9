// This brings in the parsers, so it is imported dynamically.
import { bitmapFontAt } from '../../src/formats/bitmap-fonts/read-bitmap-font.ts';
import type { Fetch } from '../../src/formats/reading/fetch.ts';
import { withFiles } from '../../src/formats/reading/files.ts';
import type { Loaded } from '../protocol/assets.ts';
import { loadImages } from './images.ts';

export function loadBitmapFont(url: string, fetch: Fetch, expect: (files: number) => void): Promise<Loaded> {
  return withFiles(url, fetch, {}, async (files, place) => {
    const font = await bitmapFontAt(files, place, expect);
    const places = font.pages.map((image) => ({ url: image, referrer: url }));
    const bitmaps = await loadImages(places, fetch);
    return { content: { value: font }, media: { kind: 'bitmapFont', font, bitmaps }, unsupported: files.unsupported };
  });
}
