import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { connect } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { stagecue, type StagecueOptions } from 'stagecue/vite';
import { build, createServer, type Rollup } from 'vite';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { Bundle } from '../../../actors/hosts/node/bundle.ts';
import { buildDifference, buildIdOf, type BuiltGame } from '../../../actors/protocol/build-id.ts';
import { fromSource } from '../../../scripts/from-source.js';
import plainGame from './site/game.ts';

// Inside the checkout, so that its packages resolve.
const root = mkdtempSync(fileURLToPath(new URL('../../../.hot-', import.meta.url)));
afterAll(() => rmSync(root, { recursive: true }));
cpSync(new URL('./site', import.meta.url), root, { recursive: true });
const rules = readFileSync(join(root, 'rules.ts'), 'utf8');
const write = (name: string, text: string) => writeFileSync(join(root, name), text);
const config = { configFile: false, root, logLevel: 'error' } as const;

const page = (online: boolean) => `import { play } from 'stagecue/browser';
  ${online ? "import { connect } from 'stagecue/net';" : ''}
  import game from './game.ts';
  const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  globalThis.builtPage = { game, start: () => play(game, { worker, ${online ? 'online: connect()' : ''} }) };`;
write('worker.ts', "import { serve } from 'stagecue/worker'; import game from './game.ts'; serve(game);");

async function inNode(): Promise<BuiltGame> {
  const bundle = new Bundle();
  return bundle.load(join(root, 'game.ts'), false).finally(() => bundle.remove());
}

async function built(online: boolean, options?: StagecueOptions) {
  write('main.ts', page(online));
  const outDir = join(root, `out-${online}`);
  const { output } = (await build({
    ...config,
    plugins: [stagecue(options), fromSource()],
    build: { outDir, reportCompressedSize: false, rollupOptions: { input: join(root, 'main.ts') } },
  })) as Rollup.RollupOutput;
  const chunks = output.filter((file) => file.type === 'chunk');
  const entryOf = (name: string) => chunks.find(({ facadeModuleId }) => facadeModuleId === join(root, name))!;
  /** The modules that a script can come to load. */
  const modulesOf = (name: string) => {
    const reached = new Set([entryOf(name)]);
    for (const { imports, dynamicImports } of reached)
      for (const chunk of chunks) if ([...imports, ...dynamicImports].includes(chunk.fileName)) reached.add(chunk);
    return [...reached].flatMap(({ moduleIds }) => moduleIds);
  };
  return { chunks, modulesOf, script: pathToFileURL(join(outDir, entryOf('main.ts').fileName)).href };
}

const isOfOnlinePlay = (id: string) => /@colyseus|msgpackr|tools\/net\/|machines\/connection/.test(id);

it('leaves Colyseus and the hashes out of a game that does not import stagecue/net', async () => {
  const { chunks } = await built(false);
  expect(chunks.flatMap(({ moduleIds }) => moduleIds).filter(isOfOnlinePlay)).toEqual([]);
  const hash = (await inNode()).sources!['rules.ts'];
  expect(chunks.filter(({ code }) => code.includes(hash) || code.includes('__stagecue_sources'))).toEqual([]);
});

it("gives a minified build the server's id, and its workers none of Colyseus", async () => {
  const { modulesOf, script } = await built(true);
  expect(modulesOf('main.ts').some((id) => id.includes('@colyseus/sdk'))).toBe(true);
  expect(modulesOf('worker.ts').filter(isOfOnlinePlay)).toEqual([]);

  await import(/* @vite-ignore */ script);
  const { game } = (globalThis as unknown as { builtPage: { game: BuiltGame } }).builtPage;
  expect(Object.keys(game.sources!)).toEqual(['game.ts', 'rules.ts']);
  expect(buildIdOf(game)).toBe(buildIdOf(await inNode()));
  expect(buildDifference(buildIdOf(game), buildIdOf(plainGame))).toBeUndefined();

  write('rules.ts', rules.replaceAll('\n', '\r\n'));
  expect(buildDifference(buildIdOf(await inNode()), buildIdOf(game))).toBeUndefined();
  write('rules.ts', rules.replace('STEP = 2', 'STEP = 3'));
  expect(buildDifference(buildIdOf(await inNode()), buildIdOf(game))).toMatch(
    /: there is a change in the file rules.ts/,
  );
});

it('hosts matches under `vite dev`, and has both sides take up a file that is saved', async () => {
  // No page loads here, so the engine need not be bundled ahead.
  const plugins = [
    stagecue({ serveMatches: 'game.ts' }).filter(({ name }) => !name.endsWith('bundle-ahead')),
    fromSource(),
  ];
  const server = await createServer({
    ...config,
    plugins,
    mode: 'development',
    cacheDir: join(root, '.vite'),
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, preTransformRequests: false },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const served = async () => (await server.transformRequest('/game.ts'))?.code;
  const joined = async () => {
    const online = connect({ url: `${server.resolvedUrls!.local[0]}match` });
    const sim = await simulate(join(root, 'game.ts'), { online, transport: 'inline', onError: () => undefined });
    onTestFinished(() => sim.stop());
    return online;
  };
  expect(await served()).toContain(JSON.stringify((await inNode()).sources));
  await server.transformRequest('/rules.ts');
  const before = await joined();

  write('rules.ts', rules.replace('STEP = 2', 'STEP = 4'));
  await before.reaches('refused');
  expect(before.error?.reason).toBe('shutdown');
  expect(await served()).toContain(JSON.stringify((await inNode()).sources));
  expect((await joined()).player).toBe(0);
});
