import { inject } from 'vitest';

declare module 'vitest' {
  interface ProvidedContext {
    examples: { isolated: string; plain: string };
    engineSite: { isolated: string; plain: string };
  }
}

/** Where the built gallery is served. */
export function examplesUrl(isolated = true): string {
  return inject('examples')[isolated ? 'isolated' : 'plain'];
}
