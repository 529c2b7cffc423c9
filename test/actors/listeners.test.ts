import fc from 'fast-check';
import { Loading, defineGame, updater } from 'stagecue';
import { testGame, type TestGame } from 'stagecue/testing';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { patchesBetween } from '../../src/core/values/patches-between.ts';
import { patched } from '../../src/core/values/patches.ts';
import { plain } from '../../src/core/values/plain.ts';
import shop, { Bought, Gift, Opened, Paid, Purse, Rang, Untouched, runs } from '../games/shop.ts';

const FILE = new URL('../games/shop.ts', import.meta.url);

beforeEach(() => void (runs.length = 0));

function hearAll(sim: TestGame) {
  const heard: string[] = [];
  sim.on(Bought, ({ item }, tick) => heard.push(`${tick} ${item}`));
  for (const each of [Paid, Opened, Rang, Gift])
    sim.on(each as typeof Opened, (_, tick) => heard.push(`${tick} ${each.name}`));
  return heard;
}

const purchase = (tick: number) => ['bread', 'Paid', 'milk', 'Paid'].map((what) => `${tick} ${what}`);

describe('on', () => {
  it.each(['shared', 'copied', 'inline'] as const)(
    'hears each event once and in order through a retry, and changes no hash, on %s',
    async (transport) => {
      const [sim, deaf] = await Promise.all([testGame(FILE, { transport }), testGame(shop)]);
      const heard = hearAll(sim);
      await sim.inject({ kind: 'throw', updater: 'tidy', tick: 2 });
      for (const each of [sim, deaf]) {
        await each.step(2);
        await each.emit(Gift(5));
        await each.script({ press: 'KeyB', ticks: 6 });
      }
      expect((await sim.status()).restarts).toBe(1);
      expect(heard).toEqual(['0 Opened', '2 Gift', ...purchase(2), '5 Rang']);
      expect(await sim.hash()).toBe(await deaf.hash());
    },
  );

  it('is silent on a seek, over the ticks kept, on a rollback and in a replay, and hears again after them', async () => {
    const sim = await testGame(shop);
    await sim.script({ ticks: 1 }, { press: 'KeyB', ticks: 9 });
    const [recording, heard] = [await sim.recording(), hearAll(sim)];
    await sim.seek(0);
    await sim.step(4);
    await sim.seek(10);
    await sim.setInput(3, { held: ['buy'] });
    expect(heard).toEqual([]);
    await sim.rewind(3);
    await sim.step(3);
    expect(heard).toEqual(['5 Rang']);

    const replay = await testGame(shop, { replay: recording });
    const replayed = hearAll(replay);
    await replay.script({ ticks: 10 }, { press: 'KeyB' });
    expect(replayed).toEqual(purchase(10));
  });

  it('hears the ticks after a restore, and an event of the tick that switches scene', async () => {
    const sim = await testGame(shop);
    const saved = await sim.snapshot();
    await sim.step(10);
    const heard = hearAll(sim);
    await sim.restore(saved);
    await sim.script({ press: ['KeyB', 'KeyL'], ticks: 2 });
    expect(heard).toEqual(['0 Opened', ...purchase(0), '1 Opened']);
  });

  it('ends at once when told to, even within a tick, and lets a listener stop the engine', async () => {
    const sim = await testGame(shop);
    const first = vi.fn(() => end());
    const end = sim.on(Bought, first);
    const stopping = vi.fn(() => void sim.stop());
    sim.on(Paid, stopping);
    await sim.script({ press: 'KeyB' }).catch(() => undefined);
    expect([first.mock.calls, stopping.mock.calls]).toEqual([[[{ item: 'bread', tick: 0 }, 0]], [[3, 0]]]);
  });

  it("makes a listener's throw an uncaught error, and goes on", async () => {
    const sim = await testGame(shop);
    const thrown: unknown[] = [];
    const queue = queueMicrotask;
    vi.stubGlobal('queueMicrotask', (task: () => void) =>
      queue(() => void (async () => task())().catch((e) => thrown.push(e))),
    );
    sim.on(Opened, () => JSON.parse('{'));
    const heard = hearAll(sim);
    await sim.step(2).finally(() => vi.unstubAllGlobals());
    expect([heard, thrown]).toEqual([['0 Opened'], [expect.any(SyntaxError)]]);
  });

  it('refuses what is no event, store or function', async () => {
    const sim = await testGame(shop);
    expect(() => sim.on('Bought' as never, () => undefined)).toThrow(/on\(\) was given "Bought".*\nPass the event/);
    expect(() => sim.watch(Bought as never, () => undefined)).toThrow(/Pass the store itself/);
    expect(() => sim.watch(Purse, undefined as never)).toThrow(/and undefined/);
  });
});

describe('watch', () => {
  it('gets the value at first, at each change and after a seek, and keeps what has not changed', async () => {
    const sim = await testGame(FILE);
    const [seen, late] = [[], []] as (typeof Purse.initial)[][];
    expect(sim.latest(Purse)).toBe(Purse.initial);
    const end = sim.watch(Purse, (purse) => seen.push(purse as never));
    await sim.script({ ticks: 3 }, { press: 'KeyB', ticks: 3 }, { press: 'KeyB', ticks: 200 });
    sim.watch(Purse, (purse) => late.push(purse as never));
    await sim.seek(5);
    await sim.seek(4);
    expect(seen.map(({ coins }) => coins)).toEqual([100, 94, 88, 94]);
    expect(late.map(({ coins }) => coins)).toEqual([88, 94]);
    expect(sim.latest(Purse)).toBe(seen[3]);
    expect(seen[3]).toEqual(await sim.read(Purse));
    expect(seen[3].owner).toBe(seen[0].owner);
    expect(seen[3].items[0]).toBe(seen[1].items[0]);
    expect(Object.isFrozen(seen[2].items[3])).toBe(true);
    end();
    await sim.seek(0);
    expect([seen.length, late.length]).toEqual([4, 3]);
  });

  it('gives a store that no updater uses, and what the scenes are doing', async () => {
    const sim = await testGame(shop);
    const [untouched, loading] = [vi.fn(), vi.fn()];
    sim.watch(Untouched, untouched);
    sim.watch(Loading, ({ current }) => loading(current));
    await sim.step(3);
    expect([untouched.mock.calls, loading.mock.calls]).toEqual([[[{ value: 7 }]], [['shop']]]);
  });

  it('sends patches that lead from any value to any other, with its order of keys', () => {
    const key = fc.constantFrom('a', 'b', '0', '1', 'length', '__proto__');
    const value = fc.anything({ key, maxDepth: 3, maxKeys: 3, values: [fc.constantFrom(0, -0, NaN, null, undefined)] });
    fc.assert(
      fc.property(value, value, (a, b) => {
        const [from, to] = [plain(a, 'A value'), plain(b, 'A value')];
        const got = patched(from, patchesBetween(from, to));
        expect([got, JSON.stringify(got)]).toStrictEqual([to, JSON.stringify(to)]);
        expect(patchesBetween(got, plain(to, 'A value'))).toEqual([]);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('rerun', () => {
  it('tells an updater on the page which of its runs are not the first of their tick', async () => {
    const sim = await testGame(FILE);
    // The first fault comes before it has run, and the second after.
    await sim.inject({ kind: 'throw', updater: 'buy', tick: 1 });
    await sim.inject({ kind: 'throw', updater: 'tidy', tick: 2 });
    await sim.step(3);
    await sim.seek(1);
    await sim.step(3);
    expect(runs).toEqual(['0', '1', '2', '2 again', '0 again', '1 again', '2 again', '3']);
  });

  it('is refused to any other, whose run it could change', async () => {
    const peek = updater('peek', { run: (_, context) => void ({ ...context }.tick === 1 && context.rerun) });
    const sim = await testGame(defineGame({ updaters: [peek], scenes: { only: {} }, start: 'only' }));
    await expect(sim.step(2)).rejects.toThrow(/tick 1: Only an updater on the page can read `rerun`/);
  });
});
