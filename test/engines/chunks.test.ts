import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openPacedServer } from '../actors/paced-server.ts';
import { flatWave } from '../games/voyage-files.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { BUILDS, buildChunksSite, serveFlaky, type Build } from './flaky-site.ts';
import { sampleInCi } from './sample.ts';
import type {} from './sites/chunks/main.ts';

// Rapier is WebAssembly.
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const CAUSE_AND_FIX =
  /(The script \S+ did not load: .+|its script could not be loaded\.)\n(Check|If the connection failed)/;
const soon = { timeout: 60_000 };

const builds = new Map<string, Promise<Build>>();

describe.each(ENGINES)('in %s', (engine) => {
  let tab: Tab;
  beforeAll(async () => void (tab = await launch(engine, { likeSafari: true })));
  afterAll(() => tab?.close());

  async function open(bundler: (typeof BUILDS)[number], policy = POLICY) {
    if (!builds.has(bundler)) builds.set(bundler, buildChunksSite(bundler));
    const site = await serveFlaky((await builds.get(bundler)) as Build, policy);
    await tab.goto(site.url);
    await expect.poll(() => tab.evaluate(() => 'chunks' in window), soon).toBe(true);
    return site;
  }
  const persist = (...args: Parameters<Window['chunks']['persist']>) =>
    tab.evaluate((args) => window.chunks.persist(...args), args);

  // The game is started anew for each script that fails its start, which is a dozen times or more.
  const bundlers = sampleInCi(
    BUILDS,
    (bundler) => bundler === 'Vite' || (engine === 'chromium' && bundler !== 'Vite without shared chunks'),
  );
  describe.each(bundlers)('built by %s', { timeout: 300_000 }, (bundler) => {
    // Inline, only the page loads scripts, and it does so alike in both of Vite's builds.
    const transports =
      bundler === 'Vite without shared chunks' ? (['copied'] as const) : (['copied', 'inline'] as const);
    // On `copied` the page loads scripts too, so CI tries `inline` only in WebKit, whose pages load them their own way.
    const tried = sampleInCi(transports, (transport) => transport === 'copied' || engine === 'webkit');
    it.each(tried)('gets over every script failing once, on %s', async (transport) => {
      const site = await open(bundler);
      // esbuild makes a start's scripts into dozens of files, each of which costs a new start, so a sample will do.
      const start = (game: 'plain' | 'full') => {
        let seen = 0;
        site.fails = (_, count) => count === 1 && (bundler !== 'esbuild' || transport === 'inline' || seen++ % 8 === 0);
        return persist('play', game, { transport });
      };
      const failures = [await start('plain')];
      site.fails = (_, count) => count === 1;
      for (const action of ['song', 'cave', 'snapshot', 'inspect'] as const) failures.push(await persist(action));
      // The panel asks the conductor for its side of the inspector until that has come.
      await expect.poll(() => site.failed.filter((path) => !site.sent.has(path)), soon).toEqual([]);
      failures.push(await start('full'));
      for (const messages of failures) expect(messages.length).toBeGreaterThan(0);
      expect(failures.flat().filter((message) => !CAUSE_AND_FIX.test(message))).toEqual([]);
    });
  });

  it('gets over a chunk that fails between being fetched and being imported', async () => {
    const site = await open('Vite');
    await persist('play', 'plain', { transport: 'inline' });
    site.fails = (path, count) => path.includes('web-audio') && count === (engine === 'chromium' ? 1 : 2);
    await persist('song');
    expect(site.failed).toHaveLength(1);
  });

  it('starts under a policy that allows scripts and no fetch', async () => {
    await open('Vite', "default-src 'none'; script-src 'self'");
    for (const transport of ['copied', 'inline'] as const)
      expect(await persist('play', 'plain', { transport })).toEqual([]);
  });

  // It is a matter of the engine's own timers. The next test has each browser report a slow download.
  if (engine === 'chromium') {
    it("starts with a first scene whose file outlasts the start's own deadline", async () => {
      await open('Vite', "default-src 'self'; connect-src *");
      const server = await openPacedServer();
      // 16 seconds, where the start has three times 5.
      server.serve('hum.wav', flatWave(20, 0.25), { pieces: 800 });
      expect(await persist('play', 'sung', { transport: 'inline', startDeadlineMs: 5000, ...server.options })).toEqual(
        [],
      );
    });
  }

  const waiting = sampleInCi([engine], () => engine === 'webkit');
  it.each(waiting)('shows the progress of a download that outlasts the deadline', async () => {
    await open('Vite', "default-src 'self'; connect-src *");
    const server = await openPacedServer();
    server.serve('hum.wav', flatWave(20, 0.25), { pieces: 400 });
    await persist('play', 'plain', { transport: 'copied', startDeadlineMs: 5000, ...server.options });
    await tab.evaluate(() => window.chunks.resume('song'));
    const seen = new Set<number>();
    const look = async () => {
      const { state, progress, current, error } = await tab.evaluate(() => window.chunks.loading());
      if (state === 'loading') seen.add(progress);
      return error?.message ?? current;
    };
    await expect.poll(look, soon).toBe('song');
    expect(seen.size).toBeGreaterThan(5);
    expect([...seen]).toEqual([...seen].sort((a, b) => a - b));
  });
});
