import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { registry } from '../../../src/core/definitions/registry.ts';
import { looks } from '../../../src/features/drawing/look.ts';
import type { FrameData } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import { hasStyles } from '../text/has-styles.ts';
import type { Listing } from './listing.ts';
import { listPlainText } from './plain-text.ts';

/** Adds the items of one row. `rows` is sure to have only the lister's own look. */
export type Lister = (listing: Listing, projection: Projection, rows: ListRows, row: number, frame: FrameData) => void;

/** By the look's name. */
export type Listers = Partial<Record<string, Lister>>;

type Load = () => Promise<{ LISTERS: Listers }>;

const paths: Load = () => importChunk(() => import('./paths.ts'), import.meta.url);
const panels: Load = () => importChunk(() => import('./panels.ts'), import.meta.url);
const texts: Load = () => importChunk(() => import('./styled-texts.ts'), import.meta.url);

const LOADS: Partial<Record<string, () => ReturnType<Load> | undefined>> = {
  arcs: paths,
  lines: paths,
  polygons: paths,
  polylines: paths,
  roundedRects: paths,
  nineSlices: panels,
  repeatingSprites: panels,
  texts: () => (hasStyles() ? texts() : undefined),
  numbers: texts,
};

/** Those that have been loaded. */
export const listers: Listers = { texts: listPlainText };

/** Loads the listers of the looks that the game has imported. Await it before a renderer is given items. */
export async function loadListers(): Promise<void> {
  const loaded = await Promise.all([...looks.in(registry).keys()].map((look) => LOADS[look]?.()));
  for (const each of loaded) Object.assign(listers, each?.LISTERS);
}
