import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Loading, defineGame, image, json, past } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { label, menu } from 'stagecue/ui';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { start } from '../games/run.ts';
import { voyageFiles } from '../games/voyage-files.ts';
import voyage, { Log } from '../games/voyage.ts';
import { png } from '../src/formats/fixtures.ts';
import { land, openServer, order, sceneOf, setSail } from './voyage.ts';

const soon = { timeout: 30_000, interval: 5 };

async function stepUntil(sim: Simulation, reached: (loading: typeof Loading.initial) => boolean) {
  while (!reached((await sim.read(Loading)) as typeof Loading.initial)) await sim.step();
}

describe('a switch', () => {
  it('shows the loading scene and its progress while ticks go by, and a replay lands on the same tick', async () => {
    const { sim, server } = await setSail({ stepsWait: false });
    const release = server.hold('sets/sand.png');
    await order(sim, { call: 'switchScene', scene: 'island' });
    await stepUntil(sim, ({ loaded }) => loaded === 5);
    await sim.step(20);
    expect(await sim.read(Loading)).toMatchObject({ state: 'loading', scene: 'island', current: 'crossing', total: 6 });
    release();
    await stepUntil(sim, ({ current }) => current === 'island');
    const log = await sim.read(Log);
    expect(log).toMatchObject({ lives: 3, progress: log.progress.toSorted((a, b) => a - b) });
    expect(log.progress.at(-1)).toBeGreaterThan(0);
    expect(log.waited).toBeGreaterThan(20);
    await sim.step(5);
    const again = await start(voyage, { assetBase: server.assetBase, replay: await sim.recording() });
    await again.step((await sim.status()).tick);
    expect([await again.hash(), await again.read(Log)]).toEqual([await sim.hash(), log]);
  });

  it('shares assets between scenes, and frees them after their last use', async () => {
    const { sim, server } = await setSail();
    await land(sim);
    expect(server.count('bell.wav')).toBe(1);
    await order(sim, { call: 'switchScene', scene: 'reef' });
    expect(await sceneOf(sim)).toBe('reef');
    await land(sim);
    expect(['hero.json', 'island.tmx', 'bell.wav'].map(server.count)).toEqual([1, 2, 2]);
  });

  it('to a preloaded scene lands in the tick that asks for it', async () => {
    const { sim } = await setSail();
    await order(sim, { call: 'preloadScene', scene: 'island' });
    expect(await sim.read(Loading)).toMatchObject({ state: 'preloading', current: 'harbour', progress: 0 });
    await sim.step();
    await order(sim, { call: 'switchScene', scene: 'island' });
    expect([await sceneOf(sim), await sim.read(Log)]).toMatchObject(['island', { waited: 0 }]);
  });

  it('that is cancelled ends its requests, and the scene goes on', async () => {
    const { sim, server } = await setSail({ stepsWait: false });
    server.hold('hum.wav');
    await order(sim, { call: 'switchScene', scene: 'reef' });
    await expect.poll(() => server.count('hum.wav'), soon).toBe(1);
    await order(sim, { call: 'cancelLoading' });
    await expect.poll(() => server.aborted, soon).toContain('hum.wav');
    expect(await sim.read(Loading)).toMatchObject({ state: 'idle', current: 'harbour', error: null });
  });

  it('ends its requests when the engine stops, and the step that waits for it', async () => {
    const { sim, server } = await setSail();
    server.hold('hum.wav');
    const waiting = expect(land(sim)).rejects.toThrow(/stopped/);
    await expect.poll(() => server.count('hum.wav'), soon).toBe(1);
    await Promise.all([sim.stop(), waiting]);
    await expect.poll(() => server.aborted, soon).toContain('hum.wav');
  });

  it('loads from disk, and the first scene may have a loading scene too', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'voyage '));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, 'sets'));
    for (const [name, bytes] of Object.entries(voyageFiles())) writeFileSync(join(folder, name), bytes as string);
    const sim = await start({ ...voyage, start: 'island' }, { assetBase: folder });
    expect(await sceneOf(sim)).toBe('crossing');
    await sim.step();
    expect(await sceneOf(sim)).toBe('island');
  });
});

describe('a file that fails', () => {
  it.each([
    [
      'sets/sand.png',
      undefined,
      'sets/sand.tsx',
      /^Map "island".*sand\.png, which .*sand\.tsx refers to.*answered 404/,
    ],
    ['sets/sand.tsx', '<tileset', 'island.tmx', /sand\.tsx, which .*island\.tmx refers to.*XML/],
    ['rules.json', '<!doctype html><p>Home', null, /^JSON "rules".*an HTML page came in place of JSON/],
    ['hero.png', png(60_000, 2), 'hero.json', /side of 60000 pixels is over the limit of 16384/],
    ['hum.wav', 'la la la', null, /it is not a sound/],
    ['blocks.ttf', '', null, /it is empty, where a font was expected/],
  ])('(%s) is explained, and is all that a retry asks for', async (name, bytes, referrer, message) => {
    const { sim, server } = await setSail();
    server.files[name] = bytes;
    await land(sim);
    await sim.step(3);
    const error = { url: server.assetBase + name, referrer: referrer && server.assetBase + referrer, message };
    expect(await sim.read(Loading)).toMatchObject({
      ...{ state: 'failed', current: 'crossing', loaded: 5 },
      error: { ...error, message: expect.stringMatching(message) },
    });
    Object.assign(server.files, voyageFiles());
    await order(sim, { call: 'retryLoading' });
    await sim.step();
    expect(await sim.read(Loading)).toMatchObject({ state: 'idle', current: 'island', error: null });
    expect([name, 'bell.wav', name === 'hum.wav' ? 'rules.json' : 'hum.wav'].map(server.count)).toEqual([2, 1, 1]);
  });

  it('in a preload holds up no switch to another scene', async () => {
    const { sim, server } = await setSail();
    delete server.files['rules.json'];
    await order(sim, { call: 'preloadScene', scene: 'island' });
    await sim.step();
    expect(await sim.read(Loading)).toMatchObject({ state: 'failed', scene: 'island' });
    await order(sim, { call: 'switchScene', scene: 'reef' });
    expect(await sceneOf(sim)).toBe('reef');
  });

  it('to arrive in time is given up', async () => {
    const { assetBase, hold } = await openServer();
    hold('flag.png');
    const game = defineGame({ scenes: { only: { assets: [image('flag', 'flag.png')] } }, start: 'only' });
    await expect(start(game, { assetBase, startDeadlineMs: 50 })).rejects.toThrow(/flag\.png: .* within 50 ms/);
  });

  it('is logged if no updater reads Loading', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => logged.mockRestore());
    const later = { assets: [json('gone', 'gone.json')] };
    const sim = await start(
      defineGame({ scenes: { a: { setup: (a) => a.preloadScene('later') }, later }, start: 'a' }),
    );
    await sim.step(3);
    expect(logged.mock.calls).toEqual([[expect.stringMatching(/gone\.json: there is no such file/)]]);
    expect(await sim.read(Loading)).toMatchObject({ state: 'failed' });
  });

  it.each([
    ['is logged though the game has a menu', {}, 1],
    ['is left to a menu that reads Loading', { loading: Loading }, 0],
    ['is left to a menu that reads the past of Loading', { loading: past(Loading) }, 0],
  ])('%s', async (_, uses, lines) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => logged.mockRestore());
    const updaters = [menu('title', { uses, build: () => label('Title') })];
    const later = { assets: [json('gone', 'gone.json')] };
    const sim = await start(
      defineGame({ scenes: { a: { updaters, setup: (a) => a.preloadScene('later') }, later }, start: 'a' }),
    );
    await sim.step(3);
    expect(await sim.read(Loading)).toMatchObject({ state: 'failed' });
    expect(logged).toHaveBeenCalledTimes(lines);
  });

  it('makes a restore that needs it refuse, and a replay fault', async () => {
    const { sim, server } = await setSail();
    await land(sim);
    const [snapshot, replay] = [await sim.snapshot(), await sim.recording()];
    delete server.files['island.tmx'];
    const other = await start(voyage, { assetBase: server.assetBase, replay });
    const hash = await other.hash();
    await expect(other.restore(snapshot)).rejects.toThrow(/island\.tmx: the server answered 404/);
    expect(await other.hash()).toBe(hash);
    await expect(other.step(2)).rejects.toThrow(/island\.tmx: the server answered 404/);
  });
});

describe('loads leave the hash the same', () => {
  it('on every transport, and when the loader is killed at work', async () => {
    const play = async (transport?: 'shared' | 'copied') => {
      const { sim, server } = await setSail({ transport });
      const release = server.hold('island.tmx');
      const landing = land(sim);
      if (transport === 'shared') {
        await expect.poll(() => server.count('island.tmx'), soon).toBe(1);
        await sim.inject({ kind: 'kill', actor: 'loader' });
        await expect.poll(() => server.count('island.tmx'), soon).toBeGreaterThan(1);
      }
      release();
      await landing;
      await order(sim, { call: 'openOverlay', scene: 'chart' });
      await sim.step(10);
      await order(sim, { call: 'closeOverlay' });
      await sim.step(30);
      return [await sceneOf(sim), await sim.hash()];
    };
    const [inline, ...others] = await Promise.all([play(), play('shared'), play('copied')]);
    expect(inline[0]).toBe('island');
    expect(others).toEqual([inline, inline]);
  });

  it('when the tick of the switch is run again, sought over, or restored in the middle of the load', async () => {
    const { sim } = await setSail();
    await order(sim, { call: 'switchScene', scene: 'island' });
    const midway = await sim.snapshot();
    await sim.step(10);
    const hash = await sim.hash();
    await sim.seek(0);
    await sim.inject({ kind: 'throw', stage: 'swap', tick: 1 });
    await sim.seek(11);
    expect(await sim.hash()).toBe(hash);
    const { sim: other } = await setSail();
    await other.restore(midway);
    await other.step(10);
    expect(await other.hash()).toBe(hash);
  });
});
