import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';

const checkout = fileURLToPath(new URL('..', import.meta.url));

/**
 * A Vite plugin that resolves `stagecue` and its entry points to this checkout's source, as tsconfig.json maps them.
 * @returns {import('vite').Plugin}
 */
export function fromSource() {
  /** @type {Record<string, [string]>} */
  const paths = JSON.parse(readFileSync(join(checkout, 'tsconfig.json'), 'utf8')).compilerOptions.paths;
  /** @type {(name: string) => string} */
  const sourceOf = (name) => normalizePath(join(checkout, paths[name][0]));
  return {
    name: 'stagecue:from-source',
    config: () => ({
      // Aliases, unlike a plugin's resolver, also apply inside the bundle of a worker.
      resolve: {
        alias: Object.keys(paths).map((name) => ({ find: new RegExp(`^${name}$`), replacement: sourceOf(name) })),
      },
      server: { fs: { allow: [checkout] } },
      optimizeDeps: { entries: ['**/*.html', '**/worker.ts'] },
    }),
  };
}
