import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { LOOK_NAMES, type LookName } from '../list/open-list.ts';
import { hasStyles } from '../text/has-styles.ts';
import type { CreateLookPainter } from './look-painter.ts';
import { createShapePainter } from './paint-shapes.ts';

type Load = () => Promise<{ createPainter: CreateLookPainter }>;

const panels: Load = () => importChunk(() => import('./paint-panels.ts'), import.meta.url);
const paths: Load = () => importChunk(() => import('./paint-paths.ts'), import.meta.url);

const PAINTERS: Record<LookName, Load> = {
  // Backgrounds are shapes, so every game has that code.
  shapes: () => Promise.resolve({ createPainter: createShapePainter }),
  maps: () => importChunk(() => import('./paint-maps.ts'), import.meta.url),
  repeatingSprites: panels,
  nineSlices: panels,
  roundedRects: paths,
  polygons: paths,
  arcs: paths,
  polylines: paths,
  lines: () => importChunk(() => import('./paint-lines.ts'), import.meta.url),
  sprites: () => importChunk(() => import('./paint-sprites.ts'), import.meta.url),
  emitters: () => importChunk(() => import('./paint-particles.ts'), import.meta.url),
  texts: () =>
    hasStyles()
      ? importChunk(() => import('./paint-styled-texts.ts'), import.meta.url)
      : importChunk(() => import('./paint-texts.ts'), import.meta.url),
  numbers: () => importChunk(() => import('./paint-numbers.ts'), import.meta.url),
};

export type LookPainters = ReadonlyMap<LookName, CreateLookPainter>;

export async function loadLookPainters(looks: readonly string[]): Promise<LookPainters> {
  const wanted = LOOK_NAMES.filter((name) => looks.includes(name));
  return new Map(
    await Promise.all(wanted.map(async (name) => [name, (await PAINTERS[name]()).createPainter] as const)),
  );
}
