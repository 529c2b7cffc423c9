import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { LOOK_NAMES, type LookName } from '../list/open-list.ts';
import type { CreateLookPainter } from './look-painter.ts';
import { createShapePainter } from './paint-shapes.ts';

const PAINTERS: Record<LookName, () => Promise<{ createPainter: CreateLookPainter }>> = {
  // Backgrounds are shapes, so every game has that code.
  shapes: () => Promise.resolve({ createPainter: createShapePainter }),
  maps: () => importChunk(() => import('./paint-maps.ts'), import.meta.url),
  sprites: () => importChunk(() => import('./paint-sprites.ts'), import.meta.url),
  emitters: () => importChunk(() => import('./paint-particles.ts'), import.meta.url),
  texts: () => importChunk(() => import('./paint-texts.ts'), import.meta.url),
};

export type LookPainters = ReadonlyMap<LookName, CreateLookPainter>;

export async function loadLookPainters(looks: readonly string[]): Promise<LookPainters> {
  const wanted = LOOK_NAMES.filter((name) => looks.includes(name));
  return new Map(
    await Promise.all(wanted.map(async (name) => [name, (await PAINTERS[name]()).createPainter] as const)),
  );
}
