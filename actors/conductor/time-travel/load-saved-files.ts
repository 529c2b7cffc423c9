import { importChunk } from '../../../src/chunks/import-chunk.ts';

export function loadSavedFiles(): Promise<typeof import('./saved-files.ts')> {
  return importChunk(() => import('./saved-files.ts'), import.meta.url);
}
