import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Loading, atlas, defineGame, image, json, sound, type Asset } from 'stagecue';
import { actor, type LoaderContext, type Loader } from 'stagecue/actors';
import type { SimulateOptions, Simulation } from 'stagecue/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { start } from '../games/run.ts';
import { flatWave, square } from '../games/voyage-files.ts';
import voyage, { Log } from '../games/voyage.ts';
import { openPacedServer } from './paced-server.ts';
import { openServer, order } from './voyage.ts';

const LIMIT = { startDeadlineMs: 200 };
/** At the server's pace, this many pieces take three times the limit. */
const PIECES = 30;
const SONG = flatWave(20, 0.25);
const song = sound('song', 'song.wav');
const soon = { timeout: 30_000, interval: 5 };

const loaderOf = (fetch: (builtIn: LoaderContext) => Loader['fetch']) =>
  actor('own', { role: 'loader', start: (builtIn) => ({ fetch: fetch(builtIn) }) });

const gameOf = (assets: Asset[], ...actors: ReturnType<typeof loaderOf>[]) =>
  defineGame({ actors, scenes: { only: { assets } }, start: 'only' });

/** The voyage's updaters, which obey orders and log progress, with other assets to wait for. */
const waitingFor = (assets: Asset[], later: Asset[] = []) =>
  defineGame({
    updaters: [...voyage.updaters],
    scenes: { wait: {}, level: { assets }, later: { assets: later } },
    start: 'wait',
  });

async function beginLoad(game: Parameters<typeof start>[0], options: SimulateOptions) {
  const sim = await start(game, { stepsWait: false, ...options });
  await order(sim, { call: 'switchScene', scene: 'level' });
  return sim;
}

async function stepUntil(sim: Simulation, reached: (loading: typeof Loading.initial) => boolean) {
  for (;;) {
    const loading = (await sim.read(Loading)) as typeof Loading.initial;
    if (reached(loading)) return loading;
    await sim.step();
  }
}

/** What the game saw, without the 1 from before the load and after it. */
const seen = async (sim: Simulation) => (await sim.read(Log)).progress.filter((value) => value < 1);
const rising = (values: readonly number[]) => values.toSorted((a, b) => a - b);

const sheetOf = (name: string) =>
  JSON.stringify({ frames: { a: { frame: { x: 0, y: 0, w: 8, h: 8 } } }, meta: { image: name } });
const padded = (bytes: number) => Buffer.concat([square(8, 0), Buffer.alloc(bytes)]);

// The deadlines here are too short for compiling the engine's lazy parts.
beforeAll(() =>
  Promise.all([
    import('../../actors/broadphase/index.ts'),
    import('../../actors/input/index.ts'),
    import('../../actors/loader/read.ts'),
    import('../../actors/loader/atlases.ts'),
    import('../../actors/loader/maps.ts'),
    import('../../src/formats/tiled/read-tiled.ts'),
    import('../../src/formats/reading/json.ts'),
  ]),
);

describe('a download that takes longer than the deadline', () => {
  it('loads while it is arriving, as do the files that wait behind it', async () => {
    const server = await openPacedServer({ atOnce: 1 });
    server.serve('song.wav', SONG, { pieces: PIECES });
    server.serve('hero.json', sheetOf('hero.png'));
    server.serve('hero.png', padded(900), { pieces: PIECES / 2 });
    const flags = Array.from({ length: 8 }, (_, n) => image(`flag${n}`, `flag${n}.png`));
    for (const { url } of flags) server.serve(url, square(8, 0));
    const sim = await start(gameOf([song, atlas('hero', 'hero.json'), ...flags]), { ...server.options, ...LIMIT });
    expect([(await sim.status()).scene, server.requests.length]).toEqual(['only', 11]);
  });

  it.each<[string, (builtIn: LoaderContext) => Loader['fetch']]>([
    ['falls back on the built-in one', (builtIn) => (url, signal) => builtIn.fetch(url, signal)],
    ['does so with a signal of its own', (builtIn) => (url) => builtIn.fetch(url, new AbortController().signal)],
    [
      'reports its own progress',
      () => async (url, signal, progress) => {
        const parts: Uint8Array[] = [];
        for await (const part of (await fetch(url, { signal })).body as any) {
          parts.push(part);
          progress?.(Buffer.concat(parts).length);
        }
        return Buffer.concat(parts);
      },
    ],
  ])("loads through a game's loader that %s", async (_, fetch) => {
    const server = await openPacedServer();
    server.serve('song.wav', SONG, { pieces: PIECES });
    const sim = await start(gameOf([song], loaderOf(fetch)), { ...server.options, ...LIMIT });
    expect((await sim.status()).scene).toBe('only');
  });
});

describe('a download that stalls', () => {
  it('fails by its own name while another is still arriving, is ended, and can be retried', async () => {
    const server = await openPacedServer();
    server.serve('song.wav', SONG, { pieces: 10_000 });
    server.serve('hero.json', sheetOf('hero.png'));
    const picture = server.serve('hero.png', padded(900), { upTo: 500 });
    const sim = await beginLoad(waitingFor([song, atlas('hero', 'hero.json')]), { ...server.options, ...LIMIT });
    const { error, progress } = await stepUntil(sim, ({ state }) => state === 'failed');
    expect(error?.message).toMatch(/hero\.png, which .*hero\.json refers to: it stalled after 500 bytes.*\nCheck/);
    await expect.poll(() => server.aborted, soon).toEqual(['hero.png']);
    picture.upTo = Infinity;
    await order(sim, { call: 'retryLoading' });
    expect((await stepUntil(sim, ({ loaded }) => loaded === 1)).progress).toBeGreaterThan(progress);
  });

  const never = () => new Promise<never>(() => {});
  it.each([
    ['never answers', loaderOf(() => never), /none of it arrived within 50 ms.\n.*calls `progress`/],
    ['never starts', actor('own', { role: 'loader', start: never }), /the loader did not start.* within 50 ms/],
    ['reports nonsense', loaderOf(() => (_, __, progress) => (progress?.(NaN), never())), /called progress\(NaN/],
  ])("is noticed in a game's loader that %s", async (_, loader, message) => {
    await expect(start(gameOf([song], loader), { startDeadlineMs: 50 })).rejects.toThrow(message);
  });
});

describe('progress', () => {
  it('is the share of all the bytes, while `loaded` counts assets', async () => {
    const server = await openPacedServer();
    const [small, large] = [
      server.serve('a.png', padded(100_000), { upTo: 0 }),
      server.serve('b.png', padded(900_000), { upTo: 0 }),
    ];
    const sim = await beginLoad(waitingFor([image('a', 'a.png'), image('b', 'b.png')]), server.options);
    await expect.poll(() => server.requests.length, soon).toBe(2);
    large.upTo = 200_000;
    expect(await stepUntil(sim, ({ progress }) => progress > 0.19)).toMatchObject({
      loaded: 0,
      progress: expect.closeTo(0.2, 1),
    });
    small.upTo = Infinity;
    expect(await stepUntil(sim, ({ loaded }) => loaded === 1)).toMatchObject({
      total: 2,
      progress: expect.closeTo(0.3, 1),
    });
    large.upTo = 800_000;
    expect((await stepUntil(sim, ({ progress }) => progress > 0.88)).progress).toBeCloseTo(0.9, 1);
  });

  const text = JSON.stringify(createHash('shake128', { outputLength: 200_000 }).digest('hex'));
  it.each([
    ['has no length', text, { length: false }],
    ['is compressed', gzipSync(text), { encoding: 'gzip' }],
    ['is compressed and has no length', gzipSync(text), { encoding: 'gzip', length: false }],
  ])('moves with each part of a response that %s', async (_, bytes, headers) => {
    const server = await openPacedServer();
    const file = server.serve('text.json', bytes, { ...headers, upTo: 0 });
    const sim = await beginLoad(waitingFor([json('text', 'text.json')]), server.options);
    let last = 0;
    for (const share of [0.2, 0.5, 0.9]) {
      file.upTo = Math.round(bytes.length * share);
      last = (await stepUntil(sim, ({ progress }) => progress > last + 0.01)).progress;
    }
    expect(last).toBeLessThan(0.95);
    file.upTo = Infinity;
    await stepUntil(sim, ({ current }) => current === 'level');
    expect(await seen(sim)).toEqual(rising(await seen(sim)));
  });

  it('does not go back when an atlas turns out large or a preload is added, and replays to one hash', async () => {
    const server = await openPacedServer();
    server.serve('hero.json', sheetOf('hero.png'));
    server.serve('song.wav', SONG, { pieces: 10 });
    const picture = server.serve('hero.png', padded(500_000), { upTo: 250_000 });
    const game = waitingFor([atlas('hero', 'hero.json')], [song]);
    const sim = await start(game, { ...server.options, stepsWait: false });
    await order(sim, { call: 'preloadScene', scene: 'level' });
    expect((await stepUntil(sim, ({ progress }) => progress > 0.45)).progress).toBeLessThan(0.55);
    await order(sim, { call: 'preloadScene', scene: 'later' });
    await stepUntil(sim, ({ loaded }) => loaded === 1);
    const midway = [(await sim.status()).tick, await sim.hash(), await sim.read(Loading)] as const;
    const snapshot = await sim.snapshot();
    picture.upTo = Infinity;
    await stepUntil(sim, ({ state }) => state === 'idle');
    expect(await seen(sim)).toEqual(rising(await seen(sim)));

    const again = await start(game, { ...server.options, replay: await sim.recording() });
    await again.step((await sim.status()).tick);
    expect([await again.hash(), await again.read(Log)]).toEqual([await sim.hash(), await sim.read(Log)]);
    await again.seek(midway[0]);
    await sim.restore(snapshot);
    for (const each of [again, sim]) expect([await each.hash(), await each.read(Loading)]).toEqual(midway.slice(1));
  });

  it('counts only assets in a step that waits, so that a failure halfway gives one hash', async () => {
    const server = await openPacedServer();
    server.serve('song.wav', SONG, { upTo: 100_000 });
    const sim = await beginLoad(waitingFor([song]), { ...server.options, ...LIMIT, stepsWait: true });
    await sim.step(2);
    expect(await sim.read(Loading)).toMatchObject({ state: 'failed', progress: 0 });
  });

  it('in a recording of release 0.1.0 is still the ratio of assets, and the hash is the same', async () => {
    const replay = readFileSync(new URL('./fixtures/released-loading.recording', import.meta.url));
    const sim = await start(voyage, { assetBase: (await openServer()).assetBase, replay });
    await sim.step(238);
    expect([await sim.hash(), (await sim.read(Log)).progress]).toEqual(['e0e1ed98beba61bd', [3 / 6, 4 / 6, 5 / 6]]);
  });
});
