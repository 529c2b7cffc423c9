import { SaveGame, defineGame, saves, store, updater, write } from 'stagecue';
import { memoryStorage, savesOf, type MemoryStorage, type Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openSimulation } from '../../actors/hosts/node/simulate.ts';
import type { GameOptions } from '../games/diary.ts';
import { Act, Bag, Bought, Buy, Gems, Told, lake } from '../games/lake.ts';
import { visit, warnings } from '../games/visits.ts';

async function act(sim: Simulation, what: Parameters<typeof Act>[0], ticks = 1) {
  await sim.emit(Act(what));
  await sim.step(ticks);
}

async function buy(sim: Simulation, count: number) {
  for (let bought = 0; bought < count; bought++) await sim.emit(Buy());
  await sim.step();
}

/** A visit that has loaded the autosave if it could, else started anew, and then bought some items. */
async function play(storage: MemoryStorage, items: number, game = lake()) {
  const sim = await visit({ storage }, game);
  await sim.step(3);
  if ((await sim.status()).scene === 'start') await act(sim, 'play');
  await buy(sim, items);
  return sim;
}

const itemsIn = async (storage: MemoryStorage) =>
  Object.fromEntries(
    (await savesOf(await visit({ storage }, lake({ version: 9 }))).list()).map(({ name, summary }) => [
      name,
      summary.items,
    ]),
  );

describe('an autosave that fails to load', () => {
  const broken = (version: number) => lake({ version, migrate: (save) => void (save.scene = 'gone') });

  it('is kept, once, as a slot that a mended game loads', async () => {
    const storage = memoryStorage();
    await (await play(storage, 9)).stop();
    const sim = await play(storage, 1, broken(2));
    const error = { reason: 'incompatible', keptAs: 'auto-kept', message: expect.stringContaining('"auto-kept"') };
    expect((await sim.read(Told)).outcomes).toEqual([{ action: 'load', slot: 'auto', error }]);
    await expect(savesOf(sim).load('auto')).rejects.toMatchObject(error);
    await sim.stop();
    await (await play(storage, 2, broken(3))).stop();
    expect(await itemsIn(storage)).toEqual({ auto: 2, 'auto-kept': 9, 'auto-kept-2': 1 });
    const mended = await visit({ storage }, lake({ version: 3, migrate() {} }));
    await savesOf(mended).load('auto-kept');
    expect((await mended.read(Bag)).items).toBe(9);
  });

  it.each(['full', 'timeout'] as const)(
    'is copied before it is written over, if storage was %s at the time',
    async (reason) => {
      const storage = memoryStorage();
      warnings();
      await (await play(storage, 9)).stop();
      const sim = await visit({ storage }, broken(2));
      storage.fail(reason);
      await sim.step(3);
      storage.fail(null);
      await act(sim, 'play', 2);
      await sim.stop();
      expect(await itemsIn(storage)).toEqual({ auto: 0, 'auto-kept': 9 });
    },
  );
});

describe('a running game that is left', () => {
  /** Buys one at a time, and stops as soon as the last purchase has been heard. */
  async function leftAfter(purchases: number, game = lake()) {
    const storage = memoryStorage();
    const { sim, call } = await openSimulation(game, { storage });
    onTestFinished(() => sim.stop());
    await act(sim, 'play', 2);
    await call('resume');
    for (let count = 0; count < purchases; count++) {
      await new Promise<void>((resolve) => {
        const off = sim.on(Bought, () => (off(), resolve()));
        void sim.emit(Buy());
      });
    }
    await sim.stop();
    const next = await play(storage, 0);
    return [(await next.read(Bag)).items, (await next.read(Gems)).spent];
  }

  it('has the purchase that was just heard', async () => {
    expect(await leftAfter(1)).toEqual([1, 1]);
  });

  it('has stores of the tick of its autosave, when copies take too long to make one for each purchase', async () => {
    const now = performance.now.bind(performance);
    let spent = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + spent);
    onTestFinished(() => clock.mockRestore());
    const [items, gems] = await leftAfter(6, lake({}, { summary: () => ((spent += 100), {}) }));
    expect(items).toBeLessThan(6);
    expect(gems).toBe(items);
  });
});

describe("leaving the autosave's scenes", () => {
  const click = async (sim: Simulation) => {
    sim.mouse.move(160, 100);
    await sim.step();
    sim.mouse.down();
    await sim.step(3);
    sim.mouse.up();
  };
  const press = async (sim: Simulation, code: string) => {
    sim.keyboard.down(code);
    await sim.step(3);
    sim.keyboard.up(code);
  };

  it.each<[string, (sim: Simulation) => Promise<unknown>]>([
    ['at an event', (sim) => act(sim, 'quit')],
    ['with a fade', (sim) => act(sim, 'fade')],
    ['at an event of its own', (sim) => act(sim, 'relay')],
    ['at an event of its own, as another comes', (sim) => act(sim, 'relay').then(() => sim.emit(Buy()))],
    ['after a countdown', (sim) => act(sim, 'countdown')],
    ['as a key comes up', (sim) => press(sim, 'KeyQ')],
    ['by a key in a menu', (sim) => act(sim, 'pause', 3).then(() => press(sim, 'Enter'))],
    ['by a click in a menu', (sim) => act(sim, 'pause', 3).then(() => click(sim))],
  ])('%s saves a game that stays when it is loaded', async (_, quit) => {
    const sim = await play(memoryStorage(), 3);
    await quit(sim);
    await sim.step(40);
    expect((await sim.status()).scene).toBe('title');
    await savesOf(sim).load('auto');
    await sim.step(40);
    expect([(await sim.status()).scene, await sim.read(Bag)]).toMatchObject(['lake', { items: 3, receipts: 1 }]);
  });

  it('does not set back an autosave that was written long after the player last acted', async () => {
    const storage = memoryStorage();
    const sim = await play(storage, 1, lake({}, { autosave: { scenes: ['lake'], everySeconds: 3 } }));
    await act(sim, 'idle', 210);
    expect([(await sim.status()).scene, await savesOf(sim).list()]).toMatchObject(['title', [{ tick: 180 }]]);
  });

  it.each<[string, (sim: Simulation) => Promise<unknown>, object]>([
    ['dies in the tick of the switch', (sim) => act(sim, 'die'), { auto: 1 }],
    ['has died before', (sim) => act(sim, 'hurt', 5).then(() => act(sim, 'quit')), { auto: 1 }],
    ['dies during the fade', (sim) => act(sim, 'fade', 2).then(() => act(sim, 'hurt')), { auto: 1 }],
    ['has had the slot deleted', (sim) => act(sim, 'erase').then(() => sim.emit(Buy())), {}],
  ])('saves nothing for a player who %s', async (_, leave, slots) => {
    const storage = memoryStorage();
    await (await play(storage, 1)).stop();
    const sim = await play(storage, 3);
    await leave(sim);
    await sim.step(40);
    expect((await sim.status()).scene).toBe('title');
    await sim.stop();
    expect(await itemsIn(storage)).toEqual(slots);
  });
});

describe('a store that comes to persist', () => {
  function game(name: string, persist: boolean, more: Partial<GameOptions> = {}) {
    const Level = store(name, { reached: 0 }, { persist });
    const climb = updater('climb', {
      uses: { buys: Buy, level: write(Level), gems: write(Gems) },
      run: ({ buys, level, gems }) => void ((level.reached += buys.length), (gems.spent += buys.length)),
    });
    return defineGame({ updaters: [climb], features: [saves()], scenes: { a: {} }, start: 'a', ...more });
  }
  async function seeded() {
    const storage = memoryStorage();
    const sim = await visit({ storage }, game('Level', false));
    for (const slot of ['early', 'late']) await buy(sim, 2).then(() => savesOf(sim).save(slot));
    await sim.stop();
    return storage;
  }

  it('takes its value from the first slot that is loaded, and stores it', async () => {
    const storage = await seeded();
    const sim = await visit({ storage }, game('Level', true));
    for (const slot of ['late', 'early']) await savesOf(sim).load(slot);
    expect(await sim.read('Level')).toEqual({ reached: 4 });
    await sim.stop();
    const next = await visit({ storage }, game('Level', true));
    await savesOf(next).load('early');
    expect(await next.read('Level')).toEqual({ reached: 4 });
  });

  it('takes what `migrate` moves into it', async () => {
    const migrate: GameOptions['migrate'] = ({ stores }) =>
      void (stores.Rank = { reached: Number(stores.Level.reached) * 10 });
    const sim = await visit({ storage: await seeded() }, game('Rank', true, { version: 2, migrate }));
    await savesOf(sim).load('late');
    expect(await sim.read('Rank')).toEqual({ reached: 40 });
  });

  it('keeps what the game has made of it', async () => {
    const sim = await visit({ storage: await seeded() }, game('Level', true));
    await buy(sim, 1);
    await savesOf(sim).load('late');
    expect(await sim.read('Level')).toEqual({ reached: 1 });
  });
});

describe('an event from outside', () => {
  it('is dropped by a load that it was sent before, and not by one that fails', async () => {
    const sim = await play(memoryStorage(), 1);
    await savesOf(sim).save('1');
    void sim.emit(Buy());
    await savesOf(sim).load('1');
    await sim.step(2);
    expect([await sim.read(Bag), await sim.read(Gems)]).toMatchObject([{ items: 1 }, { spent: 1 }]);
    void sim.emit(Buy());
    await expect(savesOf(sim).load('2')).rejects.toMatchObject({ reason: 'missing' });
    await sim.step();
    expect((await sim.read(Bag)).items).toBe(2);
  });

  it('is in the slot of a SaveGame that is sent after it', async () => {
    const storage = memoryStorage();
    const sim = await play(storage, 0);
    void sim.emit(Buy());
    await savesOf(sim).save('call');
    void sim.emit(SaveGame({ slot: 'event' }));
    await sim.step();
    expect(await itemsIn(storage)).toEqual({ call: 0, event: 1 });
  });
});
