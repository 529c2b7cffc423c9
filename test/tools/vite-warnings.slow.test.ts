import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, createLogger } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue } from '../../tools/vite/index.ts';

async function warningsOf(root: string, ...pages: string[]): Promise<string[]> {
  const warnings: string[] = [];
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn: (text) => warnings.push(text) },
    plugins: [stagecue(), fromSource()],
    build: {
      write: false,
      reportCompressedSize: false,
      rollupOptions: { input: pages.map((page) => join(root, page)) },
    },
  });
  return warnings;
}

it.each(['breakout', 'dig'])('builds the %s example without a warning', async (example) => {
  const root = fileURLToPath(new URL('../../examples', import.meta.url));
  expect(await warningsOf(root, `${example}/index.html`)).toEqual([]);
});

it("keeps the warning about an import() of the app's own that splits nothing off", async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-warnings-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(
    join(root, 'main.js'),
    "import { a } from './late.js'; console.log(a); import('./late.js').then(console.log);",
  );
  writeFileSync(join(root, 'late.js'), 'export const a = Date.now();');
  expect(await warningsOf(root, 'main.js')).toEqual([expect.stringContaining('late.js is dynamically imported')]);
});
