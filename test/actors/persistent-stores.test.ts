import { Saves, Volume, defineGame, store, updater, write } from 'stagecue';
import { memoryStorage, savesOf, type MemoryStorage } from 'stagecue/node';
import { describe, expect, it } from 'vitest';
import { readStores } from '../../src/core/record/storage-files.ts';
import { Best, Heard, Order, Walk, diary, type GameOptions } from '../games/diary.ts';
import { DIARY, order, visit, warnings } from '../games/visits.ts';

async function withScore(score: number): Promise<MemoryStorage> {
  const storage = memoryStorage();
  const sim = await visit({ storage });
  await order(sim, { score });
  await sim.stop();
  return storage;
}

const storedBest = async (storage: MemoryStorage) => (await visit({ storage })).read(Best);

/** A game with no `saves()`, whose setup alone names the store. */
function counter<T extends { visits: number }>(initial: T, more: Partial<GameOptions> = {}) {
  const Count = store('Visits counted', initial, { persist: true });
  const scenes = { only: { setup: ({ edit }: any) => void edit(Count).visits++ } };
  return { Count, game: defineGame({ scenes, start: 'only', ...more }) };
}

describe('a persistent store', () => {
  it('is there for the first setup of the next visit, and no other store is', async () => {
    const sim = await visit({ storage: await withScore(7) });
    expect(await sim.read(Walk)).toMatchObject({ steps: 0, bestAtStart: 7 });
    expect(await (await visit()).read(Best)).toEqual(Best.initial);
  });

  it('needs no other line, and keeps what a setup has changed', async () => {
    const [storage, { Count, game }] = [memoryStorage(), counter({ visits: 0 })];
    for (let turn = 0; turn < 2; turn++) await (await visit({ storage }, game)).stop();
    expect(await (await visit({ storage }, game)).read(Count)).toEqual({ visits: 3 });
  });

  it('outlives a restore at once, and a rewind from the next tick on', async () => {
    const sim = await visit();
    await sim.step(3);
    const snapshot = await sim.snapshot();
    await order(sim, { score: 9 });
    await sim.rewind(2);
    expect((await sim.read(Best)).score).toBe(0);
    await sim.step();
    expect((await sim.read(Best)).score).toBe(9);
    await sim.restore(snapshot);
    expect([await sim.read(Best), await sim.read(Walk)]).toMatchObject([{ score: 9 }, { steps: 3 }]);
  });

  it.each(['inline', 'copied', 'shared'] as const)(
    'replays exactly on %s over other stored values, and writes none',
    async (transport) => {
      const storage = await withScore(7);
      const [first, other] = [await visit({ storage }), await visit({ storage })];
      await first.step(2);
      await order(other, { score: 20 });
      await order(first, { save: 'a', name: 'Ann' });
      const elsewhere = await withScore(500);
      const files = new Map(elsewhere.files);
      const replay = await visit({ storage: elsewhere, transport, replay: await first.recording() }, DIARY);
      await replay.step(4);
      expect(await replay.hash()).toBe(await first.hash());
      expect(await replay.read(Best)).toMatchObject({ score: 20, name: 'Ann' });
      expect(await order(replay, { score: 900, save: 'b' })).toMatchObject({ error: { reason: 'blocked' } });
      await replay.stop();
      expect(elsewhere.files).toEqual(files);
    },
  );

  it('is not written by a seek, by the ticks played again after one, or by stopping in the past', async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage });
    for (const name of ['Ann', 'Bo']) await order(sim, { name, save: 'a' });
    const [hash, files] = [await sim.hash(), new Map(storage.files)];
    await sim.seek(0);
    await sim.step(4);
    expect(await sim.hash()).toBe(hash);
    await sim.seek(1);
    await sim.stop();
    for (const [key, bytes] of files) expect(storage.files.get(key)).toBe(bytes);
  });

  it('counts a retried tick once, and keeps nothing of one that never ends', async () => {
    const Tally = store('Tally of ticks', { ticks: 0 }, { persist: true });
    const count = updater('count', { uses: { tally: write(Tally) }, run: ({ tally }) => void tally.ticks++ });
    let tries = 0;
    const trip = updater('trip', {
      stage: 'late',
      run(_, { tick }) {
        if ((tick === 1 && tries++ === 0) || tick === 3) throw new Error('tripped');
      },
    });
    const [storage, game] = [memoryStorage(), defineGame({ updaters: [count, trip], scenes: { a: {} }, start: 'a' })];
    const sim = await visit({ storage }, game);
    await expect(sim.step(5)).rejects.toThrow('tripped');
    await sim.stop();
    expect(await (await visit({ storage }, game)).read(Tally)).toEqual({ ticks: 3 });
  });

  it('leaves the hash of a game that does not use it alone', async () => {
    const hashWith = async (options: { persist?: boolean }) => {
      const Same = store('Same either way', { ticks: 0 }, options);
      const count = updater('count', { uses: { same: write(Same) }, run: ({ same }) => void same.ticks++ });
      const sim = await visit({}, defineGame({ updaters: [count], scenes: { a: {} }, start: 'a' }));
      await sim.step(3);
      return sim.hash();
    };
    expect(await hashWith({ persist: true })).toBe(await hashWith({}));
  });

  it('keeps every plain value as it is', async () => {
    const odd = { visits: 0, values: [] as unknown[] };
    const Odd = store('Odd values', odd, { persist: true });
    const values = [-0, NaN, Infinity, undefined, null, { $: 1 }, JSON.parse('{"__proto__":1}'), '\ud800😀'];
    const fill = updater('fill', { uses: { odd: write(Odd) }, run: ({ odd }) => void (odd.values = values) });
    const [storage, game] = [memoryStorage(), defineGame({ updaters: [fill], scenes: { a: {} }, start: 'a' })];
    await (await visit({ storage }, game)).step();
    expect((await (await visit({ storage }, game)).read(Odd)).values).toEqual(values);
  });
});

describe('a later version of the game', () => {
  it('gets the defaults of new keys, and runs `migrate` once, which may touch what does not persist', async () => {
    const storage = memoryStorage();
    await (await visit({ storage }, counter({ visits: 0, loud: 5 }).game)).stop();
    const migrate: GameOptions['migrate'] = ({ stores, components }) => {
      stores.Gone.anything = components.Hero.length;
      const own = stores['Visits counted'];
      own.volume = Number(own.loud) / 10;
      own.visits = Number(own.visits) * 100;
      delete own.loud;
    };
    const { Count, game } = counter({ visits: 0, volume: 1, hints: true }, { version: 2, migrate });
    await (await visit({ storage }, game)).stop();
    expect(await (await visit({ storage }, game)).read(Count)).toEqual({ visits: 102, volume: 0.5, hints: true });
  });

  it.each([
    ['an older game', { version: 1 }, 'newer'],
    ['a `migrate` that throws', { version: 3, migrate: () => JSON.parse('{') }, 'incompatible'],
  ])('is not written over by %s', async (_, more, reason) => {
    const [storage, warned] = [memoryStorage(), warnings()];
    await order(await visit({ storage }, diary({}, { version: 2 })), { score: 7 });
    const file = storage.files.get('stores:all');
    const sim = await visit({ storage }, diary({}, more));
    expect([await sim.read(Best), await sim.read(Saves)]).toMatchObject([{ score: 0 }, { error: { reason } }]);
    expect(await order(sim, { score: 1 })).toMatchObject({ action: 'persist', error: { reason } });
    await sim.stop();
    expect(storage.files.get('stores:all')).toBe(file);
    expect(warned()).toHaveLength(2);
  });
});

describe('two tabs', () => {
  it("hear each other's changes, and one that has changed nothing writes nothing", async () => {
    const storage = await withScore(7);
    const [busy, idle] = [await visit({ storage }), await visit({ storage })];
    await order(busy, { score: 100 });
    await idle.step();
    expect((await idle.read(Best)).score).toBe(100);
    const file = storage.files.get('stores:all');
    await idle.stop();
    expect(storage.files.get('stores:all')).toBe(file);
  });

  it('keep both of two changes that cross, and the first of two to one value', async () => {
    const [storage, warned] = [memoryStorage(), warnings()];
    const unheard = await withScore(100);
    const sim = await visit({ storage });
    // Another device's sync, of which no tab tells.
    const other = await visit({ storage: unheard });
    await order(other, { score: 101 });
    storage.files.set('stores:all', unheard.files.get('stores:all')!);
    expect(await order(sim, { score: 50, name: 'Bo' })).toMatchObject({ error: { reason: 'conflict' } });
    expect([await sim.read(Best), await storedBest(storage)]).toMatchObject(Array(2).fill({ score: 101, name: 'Bo' }));
    expect(warned()[0]).toContain('another tab');
  });
});

describe('storage that fails', () => {
  it('is told once, and gets the change when it works again', async () => {
    const [storage, warned] = [await withScore(7), warnings()];
    const sim = await visit({ storage });
    storage.fail('full');
    for (const score of [8, 9]) await order(sim, { score });
    expect((await sim.read(Heard)).outcomes).toMatchObject([{ action: 'persist', error: { reason: 'full' } }]);
    expect(warned()).toEqual([expect.stringContaining('storage is full')]);
    expect((await storedBest(storage)).score).toBe(7);
    storage.fail(null);
    await sim.stop();
    expect((await storedBest(storage)).score).toBe(9);
  });

  it('at the start loses nothing to a game that went on from the defaults', async () => {
    const storage = await withScore(100);
    warnings();
    storage.fail('timeout');
    const sim = await visit({ storage });
    expect((await sim.read(Saves)).error?.reason).toBe('timeout');
    storage.fail(null);
    await order(sim, { score: 5 });
    expect([await sim.read(Best), await storedBest(storage)]).toMatchObject([{ score: 100 }, { score: 100 }]);
  });

  it('finds any byte of the file that is wrong or missing', async () => {
    const whole = (await withScore(7)).files.get('stores:all')!;
    expect(readStores(whole)?.stores).toMatchObject([{ value: { score: 7 } }]);
    for (let at = 0; at < whole.length; at++) {
      for (const bytes of [whole.with(at, whole[at] ^ 2), whole.slice(0, at)])
        expect(() => readStores(bytes)).toThrow('file of stores');
    }
  });

  it('has a damaged file set aside, and starts from the defaults', async () => {
    const storage = await withScore(7);
    warnings();
    const damaged = storage.files.get('stores:all')!.slice(0, -3);
    storage.files.set('stores:all', damaged);
    const sim = await visit({ storage });
    expect((await sim.read(Saves)).error?.reason).toBe('damaged');
    await order(sim, { score: 2 });
    expect((await storedBest(storage)).score).toBe(2);
    expect(storage.files.get('damaged-stores:all')).toBe(damaged);
  });
});

describe('bindings and volumes', () => {
  const keeping = diary({ persist: [Volume, 'bindings'] });
  const jumpsOn = async (sim: Awaited<ReturnType<typeof visit>>, key: 'KeyJ' | 'Space') => {
    const { jumps } = await sim.read(Walk);
    sim.keyboard.down(key);
    sim.keyboard.up(key);
    await sim.step();
    return (await sim.read(Walk)).jumps > jumps;
  };

  it.each([
    ['persist when listed', keeping, true],
    ['do not by default', diary(), false],
  ])('%s', async (_, game, kept) => {
    const storage = memoryStorage();
    const first = await visit({ storage }, game);
    const snapshot = await first.snapshot();
    await order(first, { volume: 0.25 });
    await first.rebind('jump', ['KeyJ']);
    await first.stop();
    const second = await visit({ storage }, game);
    for (const act of [() => undefined, () => second.restore(snapshot)]) {
      await act();
      expect([await jumpsOn(second, 'KeyJ'), await jumpsOn(second, 'Space')]).toEqual([kept, !kept]);
      expect((await second.read(Volume)).music).toBe(kept ? 0.25 : 1);
    }
  });

  it('leave out a stored binding of an action that is gone', async () => {
    const storage = memoryStorage();
    const first = await visit(
      { storage },
      diary({ persist: ['bindings'] }, { input: { jump: ['Space'], duck: ['KeyD'] } }),
    );
    await first.rebind('duck', ['KeyX']);
    await first.rebind('jump', ['KeyJ']);
    await first.step();
    expect(await (await visit({ storage }, keeping)).bindings()).toMatchObject([{ name: 'jump', bindings: ['KeyJ'] }]);
  });

  it("are never a slot's", async () => {
    const sim = await visit();
    await savesOf(sim).save('a');
    await sim.rebind('jump', ['KeyJ']);
    await sim.emit(Order({}));
    await sim.step();
    await savesOf(sim).load('a');
    expect(await jumpsOn(sim, 'KeyJ')).toBe(true);
  });
});
