import { SaveEnded, SaveGame, Transform, defineGame, event, saves, store, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';
import { memoryStorage } from 'stagecue/node';
import { testGame } from 'stagecue/testing';
import { describe, expect, it, vi } from 'vitest';
import { EDIT } from '../../src/core/world/edits.ts';
import causes, { CHILD, CRATE, DOOR, FIRST_GUARD, GRANDCHILD, HERO, PARENT, SPARK } from '../games/causes.ts';
import { Guard, Life, Purse, SECOND_GUARD, Siren } from '../games/causes.ts';

const file = new URL('../games/causes.ts', import.meta.url);
const SETUP = { tick: 0, stage: null, cause: 'setup', by: 'yard' };

describe('changesOf', () => {
  it.each(['inline', 'shared', 'copied'] as const)('names each write and command, on %s', async (transport) => {
    const game = await testGame(transport === 'inline' ? causes : file, { transport, maxWorkers: 2 });
    await game.step(1);
    game.keyboard.press('KeyE');
    await game.inject({ kind: 'throw', updater: 'tax' });
    await game.step(9);
    expect(await game.changesOf(Purse, 'coins')).toEqual([
      { tick: 1, stage: 'update', cause: 'write', by: 'earn', before: 0, after: 5 },
      { tick: 1, stage: 'update', cause: 'write', by: 'tax', before: 5, after: 4 },
    ]);
    expect(await game.changesOf(Life, 'hp', { entity: HERO })).toEqual([
      { ...SETUP, before: undefined, after: 10 },
      { tick: 3, stage: 'late', cause: 'write', by: 'hurt', before: 10, after: 6 },
      { tick: 6, stage: 'update', cause: 'add', by: 'direct', before: 6, after: 99 },
      { tick: 7, stage: 'update', cause: 'remove', by: 'direct', before: 99, after: undefined },
    ]);
    expect(await game.changesOf(Purse, 'seen')).toMatchObject([{ tick: 2, stage: 'late', by: 'onPage' }]);
    expect((await game.status()).restarts).toBe(1);
  });

  it('follows a value inside a store or a data field', async () => {
    const game = await testGame(causes);
    await game.step(6);
    const counted = [{ tick: 4, by: 'earn', before: 1, after: 2 }];
    expect(await game.changesOf(Purse, 'items.0.count')).toMatchObject(counted);
    expect(await game.changesOf('Purse', ['items', 0, 'count'])).toMatchObject(counted);
    expect(await game.changesOf(Purse, 'items.0.name')).toEqual([]);
    expect(await game.changesOf(Life, 'notes.hurt.0', { entity: HERO })).toMatchObject([{ by: 'hurt', after: 3 }]);
  });

  it('takes up a new future after a rewind, and stops at the present after a seek', async () => {
    const game = await testGame(causes);
    const ticks = async () => (await game.changesOf(Purse, 'coins')).map(({ tick }) => tick);
    await game.script({ ticks: 10 }, { hold: 'KeyE', ticks: 1 }, { ticks: 129 }, { hold: 'KeyE', ticks: 2 });
    expect(await ticks()).toEqual([10, 10, 140, 140]);
    await game.seek(100);
    expect(await ticks()).toEqual([10, 10]);
    await game.rewind(130);
    await game.script({ ticks: 3 }, { hold: 'KeyE', ticks: 20 });
    expect(await ticks()).toEqual([10, 10, 133, 133]);
    await game.setInput(50, { held: ['earn'] });
    expect((await ticks()).slice(0, 4)).toEqual([10, 10, 50, 50]);
  });

  it('sees the stages that have run of a tick that is under way', async () => {
    const game = await testGame(causes);
    await game.step(3);
    const last = () => game.lastChangeOf(Life, 'hp', { entity: HERO });
    await game.stepTo('physicsPairs');
    expect(await last()).toMatchObject(SETUP);
    await game.stepTo('late');
    expect(await last()).toMatchObject({ tick: 3, by: 'hurt' });
    await game.step(2);
    expect(await game.changesOf(Life, 'hp', { entity: HERO })).toHaveLength(2);
  });

  it('runs only the ticks since it was last asked', async () => {
    const Count = store('CountedRuns', { n: 0 });
    let runs = 0;
    const count = updater('count', { uses: { c: write(Count) }, run: ({ c }) => void (runs++, c.n++) });
    const game = await testGame(defineGame({ updaters: [count], scenes: { only: {} }, start: 'only' }));
    await game.step(370);
    await game.lastChangeOf(Count, 'n');
    expect(runs).toBe(370 + 10);
    expect(await game.changesOf(Count, 'n')).toHaveLength(370);
    await game.step(5);
    expect(await game.changesOf(Count, 'n')).toHaveLength(375);
    expect(runs).toBe(2 * 375);
  });
});

describe('lastChangeOf', () => {
  it("names a feature's step, the solver, an edit, a setup and a restore", async () => {
    const game = await testGame(causes);
    await game.step(6);
    const last = (field: string, entity: number) => game.lastChangeOf(Transform, field, { entity });
    expect(await last('x', HERO)).toMatchObject({ tick: 5, stage: 'update', cause: 'step', by: 'motion', after: 6 });
    expect(await last('rotation', DOOR)).toMatchObject({ cause: 'step', by: 'tweens' });
    expect(await last('y', CRATE)).toMatchObject({ tick: 5, stage: 'physicsInsert', cause: 'solver' });
    expect(await game.lastChangeOf(Life, 'foe', { entity: FIRST_GUARD })).toMatchObject({
      ...{ tick: 5, cause: 'despawn', by: 'direct' },
      ...{ before: PARENT, after: null },
    });
    await game.emit({ event: EDIT, payload: { store: 'Purse', key: 'coins', value: 7 } });
    await game.step();
    game.keyboard.press('KeyL');
    await game.step();
    expect(await game.changesOf(Purse, 'coins')).toEqual([
      { tick: 6, stage: 'update', cause: 'inspector', before: 0, after: 7 },
      { tick: 7, stage: 'swap', cause: 'setup', by: 'cellar', before: 7, after: 100 },
    ]);
    expect(await game.lastChangeOf(Purse, 'coins', { tick: 7 })).toMatchObject({ cause: 'inspector' });
    await game.restore(await game.snapshot());
    expect(await game.lastChangeOf(Purse, 'coins')).toEqual({ tick: 8, stage: null, cause: 'restore', after: 100 });
  });

  it('answers in a game that has faulted, and in its recording', async () => {
    const Fuse = store('Fuse', { left: 3 });
    const burn = updater('burn', {
      uses: { fuse: write(Fuse) },
      run({ fuse }) {
        if (--fuse.left < 0) throw new Error('bang');
      },
    });
    const bomb = defineGame({ updaters: [burn], scenes: { only: {} }, start: 'only' });
    const game = await testGame(bomb);
    const { recording } = await game.step(9).catch((fault) => fault);
    expect(await game.lastChangeOf(Fuse, 'left')).toMatchObject({ tick: 2, after: 0 });
    const replayed = await testGame(bomb, { replay: recording });
    expect(await replayed.lastChangeOf(Fuse, 'left', { tick: 4 })).toMatchObject({ tick: 2, after: 0 });
  });

  it('refuses to answer for a game that is not deterministic', async () => {
    const Luck = store('Luck', { n: 0 });
    let outside = 0;
    const cheat = updater('cheat', { uses: { luck: write(Luck) }, run: ({ luck }) => void (luck.n = ++outside) });
    const game = await testGame(defineGame({ updaters: [cheat], scenes: { only: {} }, start: 'only' }));
    await game.step(5);
    await expect(game.lastChangeOf(Luck, 'n')).rejects.toThrow(/differently by tick 4.*\n.*stagecue check/);
  });

  it('leaves the game, its listeners and its storage alone, and names what came from storage', async () => {
    const Best = store('WhyBest', { score: 0 }, { persist: true });
    const climb = updater('climb', { uses: { best: write(Best) }, run: ({ best }) => void best.score++ });
    const climbing = defineGame({ updaters: [climb], scenes: { only: {} }, start: 'only' });
    const storage = memoryStorage();
    const game = await testGame(climbing, { storage });
    await game.step(10);
    const listener = vi.fn();
    game.watch(Best, listener);
    const state = async () => [await game.hash(), await game.status(), listener.mock.calls.length];
    const before = await state();
    expect(await game.lastChangeOf(Best, 'score', { tick: 3 })).toMatchObject({ by: 'climb', after: 3 });
    expect(await state()).toEqual(before);
    await game.rewind(5);
    await game.step();
    expect((await game.changesOf(Best, 'score')).slice(-2)).toMatchObject([
      { tick: 5, stage: 'input', cause: 'engine', before: 5, after: 10 },
      { tick: 5, by: 'climb', after: 11 },
    ]);
    await game.stop();
    const next = await testGame(climbing, { storage });
    expect(await next.changesOf(Best, 'score')).toEqual([
      { tick: 0, stage: null, cause: 'engine', before: 0, after: 11 },
    ]);
  });

  it('asks no service again, and saves no slot again', async () => {
    const [Ask, Answer] = [event<{ n: number }>('WhyAsk'), event<{ n: number }>('WhyAnswer')];
    const Heard = store('WhyHeard', { sum: 0, saved: 0 });
    const answer = vi.fn(({ n }: { n: number }) => ({ n: 10 * n }));
    const start = vi.fn(() => ({ answer }));
    const talk = updater('talk', {
      uses: { heard: write(Heard), answers: Answer, ended: SaveEnded },
      run({ heard, answers, ended }, { tick, emit }) {
        if (tick === 1 || tick === 4) emit(Ask({ n: tick }));
        if (tick === 2) emit(SaveGame({ slot: 'a' }));
        for (const { n } of answers) heard.sum += n;
        heard.saved += ended.length;
      },
    });
    const talking = defineGame({
      actors: [actor('oracle', { role: 'service', asked: Ask, answered: Answer, start })],
      features: [saves()],
      updaters: [talk],
      scenes: { only: {} },
      start: 'only',
    });
    const storage = memoryStorage();
    const game = await testGame(talking, { storage });
    await game.step(10);
    expect(storage.files.size).toBeGreaterThan(0);
    storage.files.clear();
    expect(await game.changesOf(Heard, 'sum')).toMatchObject([{ after: 10 }, { after: 50 }]);
    expect(await game.changesOf(Heard, 'saved')).toMatchObject([{ by: 'talk', after: 1 }]);
    await game.stop();
    expect([start.mock.calls.length, answer.mock.calls.length, storage.files.size]).toEqual([1, 2, 0]);
  });

  it('says what is wrong with a question', async () => {
    const game = await testGame(causes, { keptTicks: 100 });
    await game.step(250);
    const refusal = (question: Promise<unknown>) => expect(question).rejects;
    await refusal(game.lastChangeOf(Life, 'hps', { entity: HERO })).toThrow(/no field "hps".\nDid you mean "hp"/);
    await refusal(game.lastChangeOf(Purse, 'coin')).toThrow(/Purse has no key "coin".\nDid you mean "coins"/);
    await refusal(game.changesOf(Purse, 'items.0.cuont')).toThrow(/Purse.items.0 has no key "cuont".\nDid you/);
    await refusal(game.changesOf('Purs', 'coins')).toThrow('Did you mean "Purse"?');
    await refusal(game.changesOf(Life, 'hp')).toThrow('Add the option { entity }');
    await refusal(game.changesOf(Purse, 'coins', { entity: 0 })).toThrow('Leave `entity` out');
    await refusal(game.changesOf(Life, 'hp.x', { entity: HERO })).toThrow("Write 'hp'");
    await refusal(game.changesOf(Life, 'hp', { entity: DOOR })).toThrow('Entity 6 does not have "CausesLife"');
    await refusal(game.changesOf(Purse, 'coins', { tick: 7 })).toThrow(/the ticks kept are 120 to 250.\n.*keptTicks/);
    await refusal(game.changesOf(Purse, 'coins', { tik: 7 } as never)).toThrow('Did you mean "tick"?');
    await refusal(game.lifeOf(500)).toThrow('There has been no entity 500');
    await refusal(game.stepUntilState(Siren, 'alret')).toThrow('Did you mean "alert"?');
    await refusal(game.stepUntilState(Purse, 'alert')).toThrow('no statechart named "Purse"');
    await refusal(game.stepUntilChange(Purse, 'coin', { maxTicks: 2 })).toThrow(/within 2 ticks.*\nDid you mean/);
    await refusal(game.stepUntilState(Siren, 'calm', { maxTicks: 2 })).toThrow('did not enter "calm" within 2 ticks');
    expect([await game.lastChangeOf(Purse, 'seen'), await game.lifeOf(HERO)]).toEqual([undefined, {}]);
  });
});

describe('lifeOf', () => {
  it('tells apart the entities that have had one slot', async () => {
    const game = await testGame(causes);
    await game.step(15);
    const byDirect = (tick: number, cause: string) => ({ tick, stage: 'update', cause, by: 'direct' });
    expect(await game.lifeOf(PARENT, { tick: 2 })).toEqual({ spawned: SETUP, despawned: byDirect(5, 'despawn') });
    expect(await game.lifeOf(PARENT)).toEqual({ spawned: byDirect(8, 'spawn') });
    expect(await game.changesOf(Life, 'hp', { entity: PARENT })).toMatchObject([{ cause: 'spawn', after: 1 }]);
    expect(await game.lifeOf(CHILD)).toEqual({ spawned: byDirect(9, 'spawn'), despawned: byDirect(9, 'despawn') });
  });

  it('names a parent, a timer, an overlay and a change of scene', async () => {
    const game = await testGame(causes);
    await game.step(40);
    const endOf = async (entity: number, tick?: number) => (await game.lifeOf(entity, { tick })).despawned;
    expect(await endOf(CHILD, 0)).toEqual({ tick: 5, stage: 'update', cause: 'step', by: 'hierarchy', parent: PARENT });
    expect(await endOf(GRANDCHILD)).toMatchObject({ by: 'hierarchy', parent: CHILD });
    expect(await endOf(SPARK)).toEqual({ tick: 11, stage: 'update', cause: 'step', by: 'timers' });
    await game.script({ hold: 'KeyO', ticks: 1 });
    const { entity } = (await game.read(Life)).find(({ hp }) => hp === 77)!;
    await game.script({ hold: 'KeyC', ticks: 1 }, { hold: 'KeyL', ticks: 1 });
    expect(await game.lifeOf(entity)).toEqual({
      spawned: { tick: 40, stage: 'swap', cause: 'setup', by: 'menu' },
      despawned: { tick: 41, stage: 'swap', cause: 'closeOverlay', by: 'menu' },
    });
    expect(await endOf(HERO)).toEqual({ tick: 42, stage: 'swap', cause: 'enterScene', by: 'cellar' });
  });
});

it('steps until a value changes, or a statechart enters a state', async () => {
  const game = await testGame(causes);
  expect(await game.stepUntilChange(Life, 'hp', { entity: HERO })).toMatchObject({ tick: 3, by: 'hurt', after: 6 });
  expect((await game.status()).tick).toBe(4);
  expect(await game.stepUntilState(Siren, 'alert')).toMatchObject({ before: 'calm', after: { alert: 'looking' } });
  expect(await game.stepUntilState(Guard, 'alert')).toMatchObject({ entity: SECOND_GUARD, by: 'CausesGuard' });
  const { tick } = await game.stepUntilState(Guard, 'alert.chasing', { entity: FIRST_GUARD });
  const stateAt = async (at: number) => (await game.seek(at), (await game.read(Guard, FIRST_GUARD))?.value);
  expect([await stateAt(tick), await stateAt(tick + 1)]).toEqual([{ alert: 'looking' }, { alert: 'chasing' }]);
});
