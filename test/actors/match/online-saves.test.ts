import { LoadGame, SaveEnded, SaveGame, Saves, defineGame, saves, store, updater, write } from 'stagecue';
import { memoryStorage, savesOf } from 'stagecue/node';
import { simulateMatch } from 'stagecue/testing';
import { expect, it, onTestFinished } from 'vitest';
import { hashesOf, replayOf } from '../../games/online/matches.ts';
import { start } from '../../games/run.ts';

const Best = store('OnlineBest', { jumps: 0 }, { persist: true });
const Outcomes = store('OnlineOutcomes', { all: [] as string[] });

const play = updater('play', {
  uses: { best: write(Best), ended: SaveEnded, outcomes: write(Outcomes) },
  run({ best, ended, outcomes }, { input, emit }) {
    if (input.pressed('jump')) best.jumps++;
    if (input.pressed('save')) emit(SaveGame({ slot: '1' }));
    if (input.pressed('load')) emit(LoadGame({ slot: '1' }));
    for (const { action, error } of ended) outcomes.all.push(`${action} ${error?.reason}`);
  },
});

const game = defineGame({
  input: { jump: ['Space'], save: ['KeyS'], load: ['KeyL'] },
  players: 2,
  features: [saves({ persist: ['bindings'], autosave: {} })],
  updaters: [play],
  scenes: { only: {} },
  start: 'only',
});

it("keeps a player's stores and slots out of a match, and the player's bindings in force", async () => {
  const storage = memoryStorage();
  const before = await start(game, { storage });
  await before.rebind('jump', ['KeyJ']);
  for (const key of ['KeyJ', 'KeyJ', 'KeyJ', 'KeyS']) await Promise.all([before.keyboard.press(key), before.step(2)]);
  await before.stop();
  const slots = await savesOf(await start(game, { storage })).list();
  expect(slots.map(({ name }) => name)).toContain('1');

  const match = await simulateMatch(game, { players: [{ storage }, {}] });
  const [ann, bob] = match.clients;
  ann.script({ press: 'KeyJ', ticks: 3 }, { press: 'KeyS', ticks: 3 }, { press: 'KeyL' });
  await match.run(500);
  await expect(savesOf(ann).save('2')).rejects.toMatchObject({ reason: 'blocked' });
  await expect(savesOf(ann).load('1')).rejects.toThrow('Slot "1" was not loaded: an online match has no save slots.');
  await ann.rebind('save', ['KeyP']);
  await match.end();
  const [hash, ...others] = await hashesOf(match);
  expect(others).toEqual([hash, hash]);
  expect(await bob.read(Best)).toEqual({ jumps: 1 });
  expect(await bob.read(Outcomes)).toEqual({ all: ['save blocked', 'load blocked'] });
  expect(await ann.read(Saves)).toMatchObject({ slots: [], busy: false, error: { reason: 'blocked' } });
  const replay = await replayOf(match, game);
  onTestFinished(() => replay.stop());
  expect(await replay.hash()).toBe(hash);
  await match.stop();

  const after = await start(game, { storage });
  expect(await after.read(Best)).toEqual({ jumps: 3 });
  expect(await savesOf(after).list()).toEqual(slots);
  expect(await after.saveBindings()).toMatch(/KeyJ.*KeyP/s);
});
