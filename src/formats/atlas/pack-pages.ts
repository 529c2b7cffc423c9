import type { Rect } from '../maps/map-types.ts';

/** Every graphics card takes this. Only a frame that is larger makes a larger page. */
const PAGE_SIDE = 2048;
/** Keeps a smoothed edge from showing its neighbour. */
const GAP = 2;

type Size = Pick<Rect, 'width' | 'height'>;

export interface Packing {
  readonly pages: Size[];
  /** In the order of the sizes. */
  readonly places: { readonly page: number; readonly source: Rect }[];
}

/** Puts rectangles in rows, tallest first, on pages that are roughly square. */
export function packPages(sizes: readonly Size[]): Packing {
  const area = sizes.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const rowWidth = Math.min(PAGE_SIDE, Math.ceil(Math.sqrt(area)));
  const pages = [{ width: 0, height: 0 }];
  const places = Array<Packing['places'][number]>(sizes.length);
  let [x, y] = [0, 0];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b].height - sizes[a].height)) {
    const { width, height } = sizes[index];
    if (x > 0 && x + width > rowWidth) [x, y] = [0, pages[pages.length - 1].height + GAP];
    if (y > 0 && y + height > PAGE_SIDE) {
      pages.push({ width: 0, height: 0 });
      [x, y] = [0, 0];
    }
    const page = pages[pages.length - 1];
    places[index] = { page: pages.length - 1, source: { x, y, width, height } };
    page.width = Math.max(page.width, x + width);
    page.height = Math.max(page.height, y + height);
    x += width + GAP;
  }
  return { pages, places };
}
