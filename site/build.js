import { cpSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build } from 'vite';
import { build as buildManual } from 'vitepress';
import { checkout } from '../scripts/run.js';
import { deadLinksIn } from './dead-links.js';
import { writeReference } from './reference.js';

/** @type {import('vite').Plugin} */
const isolatePages = {
  name: 'stagecue:isolate-pages',
  transformIndexHtml: (_, { path }) => [
    { tag: 'script', attrs: { src: posix.relative(posix.dirname(path), '/isolate.js') }, injectTo: 'head' },
  ],
};

/** @type {(outDir: string) => Promise<void>} */
async function buildPages(outDir) {
  await build({
    configFile: join(checkout, 'examples/vite.config.ts'),
    base: './',
    logLevel: 'error',
    plugins: [isolatePages],
    build: { outDir, emptyOutDir: false, reportCompressedSize: false },
  });
  await buildManual(join(checkout, 'site'), { outDir: join(outDir, 'manual') });
}

/**
 * Builds the examples, the manual and the API reference into a folder, and rejects if a link is dead.
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function buildSite(folder) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(checkout, 'site/isolate.js'), join(folder, 'isolate.js'));
  cpSync(join(checkout, 'LICENSE'), join(folder, 'LICENSE.txt'));
  await Promise.all([writeReference(join(folder, 'reference')), buildPages(folder)]);
  const dead = deadLinksIn(folder, join(checkout, 'examples'));
  if (dead.length > 0) throw new Error(`The site has links that lead nowhere:\n  ${dead.join('\n  ')}`);
}
