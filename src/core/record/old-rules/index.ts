import { importChunk } from '../../../chunks/import-chunk.ts';

export type FirstRules = typeof import('./version-1.ts');

export function loadFirstRules(): Promise<FirstRules> {
  return importChunk(() => import('./version-1.ts'), import.meta.url);
}
