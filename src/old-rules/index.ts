import { importChunk } from '../chunks/import-chunk.ts';

export type OldRules = typeof import('./all.ts');

export function loadOldRules(): Promise<OldRules> {
  return importChunk(() => import('./all.ts'), import.meta.url);
}
