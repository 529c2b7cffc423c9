import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stagecue, type StagecueOptions } from 'stagecue/vite';
import { build, type InlineConfig, type Rollup } from 'vite';
import { afterAll, expect, it } from 'vitest';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-chunks-')));
afterAll(() => rmSync(root, { recursive: true }));

const FILES = {
  'index.html': '<script type="module" src="./main.js"></script>',
  'main.js': `import game from './game.js';
    console.log(game, new Worker(
      new URL('./worker.js', import.meta.url),
      { type: 'module' },
    ), new Worker(new URL('./other.js', import.meta.url), { type: 'module' }));`,
  'worker.js': "import { serve } from 'stagecue/worker'; import game from './game.js'; serve(game);",
  'other.js': "console.log('another worker');",
  'game.js': "export default { name: 'the game' };",
  'engine.js': 'export const serve = console.log;',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(root, name), text);

/** The kind of each file that holds a text. To the page's build, a worker that was bundled apart is an asset. */
async function builtWith(options: StagecueOptions, config: InlineConfig) {
  const { output } = (await build({
    ...config,
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [stagecue(options)],
    resolve: { alias: [{ find: /^stagecue(\/worker)?$/, replacement: join(root, 'engine.js') }] },
    build: { ...config.build, write: false },
  })) as Rollup.RollupOutput;
  return (text: string) =>
    output
      .filter((file) => String(file.type === 'chunk' ? file.code : file.source).includes(text))
      .map(({ type }) => type)
      .sort();
}

it("builds the game once for the page and its worker, and leaves the app's other workers to Vite", async () => {
  const holding = await builtWith({}, {});
  expect([holding('the game'), holding('another worker')]).toEqual([['chunk'], ['asset']]);
});

it.each<[string, StagecueOptions, InlineConfig]>([
  ['is asked to', { shareChunks: false }, {}],
  ['finds chunks of the app', {}, { build: { rollupOptions: { output: { manualChunks: () => undefined } } } }],
  ['finds plugins for workers', {}, { worker: { plugins: () => [] } }],
])('lets Vite bundle the worker apart when it %s', async (_, options, config) => {
  expect((await builtWith(options, config))('the game')).toEqual(['asset', 'chunk']);
});

it('preloads no script, unless the app asks for that', async () => {
  expect((await builtWith({}, {}))('rel="modulepreload"')).toEqual([]);
  expect((await builtWith({}, { build: { modulePreload: true } }))('rel="modulepreload"')).toContain('asset');
});
