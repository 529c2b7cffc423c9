import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build } from 'vite';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue } from '../../tools/vite/index.ts';
import { visit } from '../bench/first-frame.ts';
import { hostStatically } from './static-host.ts';

const PLAYER_COLOR = 0x44ddff;

/** The sample of a doc that opens with a file's name. */
function sample(doc: string, name: string): string {
  const text = readFileSync(new URL(`../../${doc}`, import.meta.url), 'utf8');
  const start = text.indexOf(`// ${name}`);
  return text.slice(start, text.indexOf('```', start));
}

export const README_GAME = sample('README.md', 'game.ts');

/** Builds the README's game in the page that the manual gives it, with some files replaced. Gives the build's folder. */
export async function buildReadmeGame(root: string, changes: Record<string, string> = {}): Promise<string> {
  const files = {
    'index.html': '<!doctype html><body><script type="module" src="./main.ts"></script>',
    'game.ts': README_GAME,
    'main.ts': sample('docs/running.md', 'main.ts'),
    'worker.ts': sample('docs/running.md', 'worker.ts'),
    ...changes,
  };
  mkdirSync(root, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  const options = { sourcemap: 'hidden', reportCompressedSize: false } as const;
  await build({
    root,
    base: './',
    configFile: false,
    logLevel: 'error',
    plugins: [stagecue(), fromSource()],
    build: options,
  });
  return join(root, 'dist');
}

/** The files that a page has asked for by the time that it shows the player. */
export async function downloadsOf(browser: Browser, dist: string, color = PLAYER_COLOR): Promise<Set<string>> {
  const host = await hostStatically(dist);
  try {
    await visit(browser, host.url, color);
    return new Set(host.downloads.map(({ file }) => file));
  } finally {
    await host.close();
  }
}
