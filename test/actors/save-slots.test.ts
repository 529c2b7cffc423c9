import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  SaveEnded,
  LoadGame,
  SaveGame,
  Saves,
  defineGame,
  fade,
  json,
  saves,
  store,
  updater,
  write,
  type SaveOutcome,
} from 'stagecue';
import { memoryStorage, savesOf, simulate } from 'stagecue/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Best, Heard, Order, Walk, diary } from '../games/diary.ts';
import { DIARY, order, visit, warnings } from '../games/visits.ts';

const LOADED: SaveOutcome = { action: 'load', slot: 'a', error: null };

describe('an updater', () => {
  it('saves the world as its tick ends, and the next tick hears of it and sees it listed', async () => {
    const sim = await visit();
    await sim.step(4);
    await sim.emit(Order({ save: 'a' }));
    await sim.step();
    expect(await sim.read(Saves)).toEqual({ slots: [], busy: true, error: null });
    await sim.step();
    expect((await sim.read(Heard)).outcomes).toEqual([{ action: 'save', slot: 'a', error: null }]);
    const slot = {
      name: 'a',
      state: 'ok',
      time: Date.UTC(2000, 0, 1),
      localTime: '2000-01-01 00:00',
      tick: 5,
      scene: 'road',
      summary: { steps: 5 },
    };
    expect(await sim.read(Saves)).toEqual({ slots: [slot], busy: false, error: null });
  });

  it('loads a game that goes on as the saved one did, hears of the load alone, and does not save again', async () => {
    const storage = memoryStorage();
    const first = await visit({ storage, seed: 5 });
    await first.step(50);
    await order(first, { save: 'a' });
    await first.step(8);
    const file = storage.files.get('slot:a');
    const second = await visit({ storage });
    expect((await second.read(Walk)).slotsAtStart).toBe(1);
    const told: SaveOutcome[] = [];
    second.on(SaveEnded, (outcome) => told.push(outcome));
    await second.emit(Order({ load: 'a' }));
    await second.step(10);
    expect(await second.read(Walk)).toEqual(await first.read(Walk));
    expect(await second.read(Heard)).toEqual({ outcomes: [LOADED], busyTicks: 0 });
    expect(told).toEqual([LOADED]);
    expect(storage.files.get('slot:a')).toBe(file);
  });

  it('runs as many ticks as were stepped through a load of an earlier time, which keeps the high score', async () => {
    const sim = await visit();
    await order(sim, { save: 'a' });
    await order(sim, { score: 30 });
    await sim.step(200);
    await sim.emit(Order({ load: 'a' }));
    await sim.step(4);
    expect(await sim.status()).toMatchObject({ tick: 4, kept: { first: 1, last: 4 } });
    expect((await sim.read(Best)).score).toBe(30);
  });

  it('has one hash on every transport, through a failed worker, and in a replay', async () => {
    const hashes = await Promise.all(
      (['inline', 'copied', 'shared'] as const).map(async (transport) => {
        const sim = await visit({ transport }, DIARY);
        await sim.inject({ kind: 'throw', updater: 'listen', tick: 1 });
        for (const what of [{ save: 'a', score: 3 }, { save: 'b' }, { load: 'a' }, { erase: 'b' }])
          await order(sim, what);
        const replay = await visit({ replay: await sim.recording() });
        await replay.step(3);
        expect((await sim.status()).restarts).toBe(1);
        return [await sim.hash(), await replay.hash()];
      }),
    );
    expect(new Set(hashes.flat()).size).toBe(1);
  });

  it('deletes, then saves, then loads what one tick asks for', async () => {
    const sim = await visit();
    await order(sim, { save: 'a' });
    expect(await order(sim, { load: 'a', save: 'a', erase: 'a' })).toEqual(LOADED);
    expect((await sim.read(Saves)).slots).toMatchObject([{ name: 'a', tick: 3 }]);
  });

  it('closes the menus that a save was made from, and leaves the overlay under them open', async () => {
    const sim = await visit();
    for (const overlay of ['talk', 'pause', 'slots']) await order(sim, { overlay });
    await order(sim, { save: 'a' });
    await savesOf(sim).load('a');
    expect((await sim.status()).overlays).toEqual(['talk']);
    const other = await visit();
    await order(other, { overlay: 'pause' });
    await order(other, { save: 'a' });
    await order(other, { load: 'a' });
    await other.step();
    expect([await other.status(), await other.read(Walk)]).toMatchObject([{ overlays: [] }, { steps: 3 }]);
  });

  it("saves across a switch of scene, and does not repeat the new scene's own save on loading", async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage });
    await order(sim, { save: 'a', scene: 'inn' });
    await sim.step();
    expect((await sim.read(Saves)).slots).toMatchObject([{ name: 'inn' }, { name: 'a', scene: 'inn' }]);
    const file = storage.files.get('slot:inn');
    await order(sim, { load: 'a' });
    await sim.step(3);
    expect(storage.files.get('slot:inn')).toBe(file);
  });

  it("waits for the saved scene's assets, and goes on as it was if one does not come", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'stagecue-saves-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const game = diary({}, { scenes: { road: {}, pause: {}, cave: { assets: [json('cave', 'cave.json')] } } });
    const options = { storage: memoryStorage(), assetBase: folder };
    writeFileSync(join(folder, 'cave.json'), '1');
    const first = await visit(options, game);
    await order(first, { scene: 'cave' });
    await order(first, { save: 'a' });
    const second = await visit(options, game);
    renameSync(join(folder, 'cave.json'), join(folder, 'away.json'));
    expect((await order(second, { load: 'a' }))?.error).toEqual({
      reason: 'failed',
      message: expect.stringContaining('cave.json'),
    });
    renameSync(join(folder, 'away.json'), join(folder, 'cave.json'));
    expect([await order(second, { load: 'a' }), (await second.status()).scene]).toEqual([LOADED, 'cave']);
  });

  it('finds the keys released that were down in the save', async () => {
    const sim = await visit();
    sim.keyboard.down('Space');
    await order(sim, { save: 'a' });
    sim.keyboard.up('Space');
    await order(sim, { load: 'a' });
    expect((await sim.inputFrame()).held).toEqual([]);
  });

  it('is answered, and writes nothing, when a rewind or a restore finds its request open', async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage });
    await sim.emit(Order({ save: 'a' }));
    await sim.step();
    const snapshot = await sim.snapshot();
    await order(sim, { save: 'a' });
    const file = storage.files.get('slot:a');
    await sim.rewind(1);
    await sim.step();
    expect((await sim.read(Heard)).outcomes).toEqual([{ action: 'save', slot: 'a', error: null }]);
    const other = await visit({ storage });
    await other.restore(snapshot);
    await other.step();
    expect(await other.read(Saves)).toMatchObject({ busy: false, error: { reason: 'interrupted' } });
    expect(storage.files.get('slot:a')).toBe(file);
  });
});

describe('a game that only the page saves', () => {
  it('hashes as it would without slots, and after a load as it did when saved', async () => {
    const Clock = store('Ticks so far', { ticks: 0 });
    const count = updater('count', { uses: { clock: write(Clock) }, run: ({ clock }) => void clock.ticks++ });
    const bare = { updaters: [count], scenes: { a: {} }, start: 'a' };
    const [sim, plain] = [
      await visit({}, defineGame({ ...bare, features: [saves()] })),
      await visit({}, defineGame(bare)),
    ];
    const told: SaveOutcome[] = [];
    sim.on(SaveEnded, (outcome) => told.push(outcome));
    await sim.step(5);
    const saved = await sim.hash();
    await savesOf(sim).save('a');
    await Promise.all([sim.step(5), plain.step(10)]);
    expect(await sim.hash()).toBe(await plain.hash());
    await sim.stepStage();
    await savesOf(sim).load('a');
    expect(await sim.hash()).toBe(saved);
    await sim.step();
    expect(await sim.read(Clock)).toEqual({ ticks: 6 });
    expect(told).toEqual([{ ...LOADED, action: 'save' }, LOADED]);
  });
});

describe('a failure', () => {
  it.each(['full', 'blocked', 'timeout'] as const)(
    'for being %s is heard, and leaves the earlier save',
    async (reason) => {
      const storage = memoryStorage();
      const sim = await visit({ storage });
      await order(sim, { save: 'a' });
      storage.fail(reason);
      const message = expect.stringMatching(/^Slot "a" was not saved: .+\.\n.+\.$/);
      expect(await order(sim, { save: 'a' })).toEqual({ action: 'save', slot: 'a', error: { reason, message } });
      await expect(savesOf(sim).save('a')).rejects.toMatchObject({ reason, message });
      storage.fail(null);
      await order(sim, { load: 'a' });
      expect((await sim.read(Walk)).steps).toBe(2);
    },
  );

  it.each([
    [{ load: 'nowhere' }, 'missing'],
    [{ save: '' }, 'invalid'],
    [{ save: 'x'.repeat(41) }, 'invalid'],
    [{ erase: 1 as never }, 'invalid'],
  ])('of %o is %s, and the game goes on', async (what, reason) => {
    const sim = await visit();
    expect(await order(sim, what)).toMatchObject({ error: { reason } });
    expect([await sim.read(Walk), await sim.read(Saves)]).toMatchObject([{ steps: 2 }, { busy: false, slots: [] }]);
  });

  it('of a summary that is too large writes nothing, and one that throws costs no save', async () => {
    const warned = warnings();
    const sim = await visit({}, diary({ summary: () => JSON.parse('{') }));
    await expect(savesOf(sim).save('a', { text: 'x'.repeat(70_000) })).rejects.toMatchObject({ reason: 'invalid' });
    await savesOf(sim).save('b');
    expect(await savesOf(sim).list()).toMatchObject([{ name: 'b', state: 'ok', summary: {} }]);
    expect(warned()).toEqual([expect.stringContaining('`summary` of a save failed')]);
  });

  it('lists a slot as damaged whichever byte is wrong or missing, and sets it aside when it is saved over', async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage });
    await savesOf(sim).save('a');
    const whole = storage.files.get('slot:a')!;
    for (let at = 0; at < whole.length; at++) {
      for (const bytes of [whole.with(at, whole[at] ^ 2), whole.slice(0, at)]) {
        storage.files.set('slot:a', bytes);
        expect((await savesOf(sim).list())[0].state).toBe('damaged');
      }
    }
    const damaged = storage.files.get('slot:a');
    expect(await order(sim, { load: 'a' })).toMatchObject({ error: { reason: 'damaged' } });
    await savesOf(sim).save('a');
    expect(await savesOf(sim).list()).toMatchObject([{ name: 'a', state: 'ok' }]);
    expect(storage.files.get('damaged-slot:a')).toBe(damaged);
  });

  it('lists the slot of a later version as newer, and only deletes it when told to', async () => {
    const storage = memoryStorage();
    await order(await visit({ storage }, diary({}, { version: 2 })), { save: 'a' });
    const sim = await visit({ storage });
    expect((await sim.read(Saves)).slots).toMatchObject([{ name: 'a', state: 'newer', summary: { steps: 1 } }]);
    for (const what of [{ load: 'a' }, { save: 'a' }]) expect((await order(sim, what))?.error?.reason).toBe('newer');
    await savesOf(sim).delete('a');
    expect(storage.files.size).toBe(0);
  });

  it('migrates an older slot, and leaves the game as it is if that does not fit', async () => {
    const storage = memoryStorage();
    await order(await visit({ storage }), { save: 'a' });
    const later = await visit(
      { storage },
      diary({}, { version: 2, migrate: (save) => void (save.stores.DiaryWalk.steps = 70) }),
    );
    await savesOf(later).load('a');
    expect((await later.read(Walk)).steps).toBe(70);
    const unfit = await visit({ storage }, diary({}, { version: 2, migrate: (save) => void (save.scene = 'gone') }));
    await expect(savesOf(unfit).load('a')).rejects.toMatchObject({ reason: 'incompatible' });
    expect((await order(unfit, { load: 'a' }))?.error?.message).toContain('"gone"');
    expect((await unfit.read(Walk)).steps).toBe(2);
  });
});

describe('an autosave', () => {
  const game = diary({ autosave: { scenes: ['road'], when: ({ read }) => read(Walk).steps < 100 } });
  const stepsIn = async (storage: ReturnType<typeof memoryStorage>) =>
    Object.fromEntries(
      (await savesOf(await visit({ storage })).list()).map(({ name, summary }) => [name, summary.steps]),
    );

  it('is written as the engine stops, of the latest tick even if the game shows an earlier one', async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage }, game);
    await sim.step(40);
    await sim.seek(3);
    await sim.step(2);
    await sim.stop();
    expect(await stepsIn(storage)).toEqual({ auto: 40 });
  });

  it.each([
    ['was never played', async () => undefined],
    ['does not allow it', (sim: any) => sim.step(5).then(() => sim.step(100))],
    ['is waiting for a slot', (sim: any) => sim.emit(Order({ load: 'auto' })).then(() => sim.step())],
  ])('is left alone by a game that %s', async (_, act) => {
    const storage = memoryStorage();
    const first = await visit({ storage }, game);
    await first.step(40);
    await first.stop();
    const second = await visit({ storage }, game);
    await act(second);
    await second.stop();
    expect(await stepsIn(storage)).toEqual({ auto: 40 });
  });

  it('is of the moment before the game left its scenes, however long it goes on elsewhere', async () => {
    const storage = memoryStorage();
    const sim = await visit({ storage }, game);
    await sim.step(5);
    await order(sim, { scene: 'title' });
    await sim.step(20);
    await sim.stop();
    expect(await savesOf(await visit({ storage })).list()).toMatchObject([{ name: 'auto', scene: 'road', tick: 5 }]);
  });

  it('holds no fade that is on its way out, which would go on when it is loaded', async () => {
    const storage = memoryStorage();
    const quit = updater('quit', {
      run: (_, { tick, switchScene }) => void (tick === 10 && switchScene('title', { transition: fade(1) })),
    });
    const sim = await visit({ storage }, diary({ autosave: { scenes: ['road'] } }, { updaters: [quit] }));
    for (let ticks = 0; ticks < 20; ticks++) await sim.step();
    await sim.stop();
    expect(await savesOf(await visit({ storage })).list()).toMatchObject([{ name: 'auto', tick: 10 }]);
  });

  it("goes beside another tab's, and replaces that once the player has loaded it", async () => {
    const [storage, warned] = [memoryStorage(), warnings()];
    const timed = diary({ autosave: { everySeconds: 1 } });
    const [stale, ahead] = [await visit({ storage }, timed), await visit({ storage }, timed)];
    await stale.step(5);
    await ahead.step(90);
    await ahead.stop();
    await stale.rewind(4);
    await stale.step(57);
    expect((await stale.read(Heard)).outcomes).toMatchObject([{ action: 'autosave', error: { reason: 'conflict' } }]);
    expect(await stepsIn(storage)).toEqual({ auto: 90, 'auto-conflict': 60 });
    expect(warned()[0]).toContain('"auto-conflict"');
    await order(stale, { load: 'auto' });
    await stale.stop();
    expect(await stepsIn(storage)).toEqual({ auto: 91, 'auto-conflict': 60 });
  });
});

describe('a mistake', () => {
  const bare = { scenes: { a: {} }, start: 'a' };
  const forge = updater('forge', { uses: { list: write(Saves) }, run() {} });
  const asks = updater('asks', { run: (_, { emit }) => emit(SaveGame({ slot: '1' })) });

  it.each([
    [() => store('S', {}, { persits: true } as never), 'Did you mean "persist"'],
    [() => saves({ persist: ['keys' as never] }), '`persist[0]` of saves() is "keys"'],
    [() => saves({ autosave: true as never }), '`autosave` of saves() expects an object'],
    [() => saves({ autosave: { everySeconds: 0 } }), 'from 1 to 86400'],
    [() => simulate(diary({ autosave: { scenes: ['raod'] } })), 'Did you mean "road"'],
    [() => simulate(diary({ closeOnLoad: ['menu'] })), '`closeOnLoad` of saves() names the scene "menu"'],
    [() => simulate(diary(), { storage: 3 as never }), 'Pass a folder'],
    [() => simulate(defineGame({ ...bare, updaters: [forge], features: [saves()] })), 'only the engine writes'],
    [async () => (await visit({}, defineGame({ ...bare, updaters: [asks] }))).step(), 'Nothing answers SaveGame'],
    [async () => (await visit({}, defineGame(bare))).emit(LoadGame({ slot: '1' })), 'Add features: [saves()]'],
    [
      () => simulate(defineGame({ ...bare, scenes: { a: { setup: ({ emit }) => emit(LoadGame({ slot: '1' })) } } })),
      'Nothing answers LoadGame',
    ],
    [async () => savesOf(await visit({}, defineGame(bare))).save('a'), 'Add features: [saves()]'],
    [() => memoryStorage().fail('slow' as never), "Pass 'full'"],
  ])('%# is refused with its fix', async (act, message) => {
    await expect((async () => act())()).rejects.toThrow(message);
  });

  it('is not made by the page emitting a request itself', async () => {
    const sim = await visit();
    await sim.emit(SaveGame({ slot: 'a', summary: { place: 'Inn' } }));
    await sim.step(2);
    expect((await sim.read(Saves)).slots).toMatchObject([{ name: 'a', tick: 1, summary: { place: 'Inn' } }]);
  });
});
