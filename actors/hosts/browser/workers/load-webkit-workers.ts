import { importChunk } from '../../../../src/chunks/import-chunk.ts';

export function loadWebKitWorkers(): Promise<typeof import('./webkit-workers.ts')> {
  return importChunk(() => import('./webkit-workers.ts'), import.meta.url);
}
