import { component, data, f32, u8 } from 'stagecue';
import { expect, it } from 'vitest';
import { takeCheckpoint, type Checkpoint } from '../../../../src/core/record/checkpoint.ts';
import { History } from '../../../../src/core/record/history.ts';
import { RecentCheckpoints } from '../../../../src/core/record/recent-checkpoints.ts';
import { restoreCheckpoint } from '../../../../src/core/record/restore.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { DataRows } from '../../../../src/core/values/patches.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { hashWorld } from '../../../../src/core/world/hash.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import { World } from '../../../../src/core/world/world.ts';
import { diceOf, type Dice } from '../../../generated/dice.ts';

const Piece = component('RecentPiece', { size: f32(), sort: u8(), notes: data<number[]>([]) });

/** Changes the world in every way that a tick can, and swaps. */
function anyTick(world: World, dice: Dice): void {
  const table = world.table(Piece);
  const notes = table.storage<Tree<DataRows>>('notes');
  const anyRow = () => dice.int(0, Math.max(0, world.size - 1));
  for (let n = dice.pick([0, 0, 1, 3, 90]); n > 0; n--) table.set(world.spawn(), [dice.int(0, 99), n, [n]], 0, Number);
  for (let n = dice.pick([0, 1, 20]); n > 0; n--) world.despawn(anyRow());
  const row = anyRow();
  if (table.has(row)) notes.now.patch([{ op: 'add', path: [row, 0], value: world.tick }]);
  if (dice.chance(0.1)) notes.set(new Map(notes.now.value));
  if (dice.chance(0.3) && world.size > 0) {
    table.storage<Column>('size').now.array[row]++;
    table.storage<Column>('size').markWritten();
  }
  const store = world.store({ name: `store ${dice.int(0, world.tick >> 3)}`, initial: {} });
  const key = dice.pick(['a', 'b', 'c', '7', '2', '__proto__']);
  const op = Object.hasOwn(store.now.value, key) && dice.chance(0.5) ? 'remove' : 'add';
  store.now.patch([{ op, path: [key], value: [world.tick] }]);
  if (dice.chance(0.1)) store.set({ b: 1, a: 2 });
  if (dice.chance(0.1)) world.scene.set(`scene ${world.tick}`);
}

it.each([1, 2, 3])('restores just what a whole checkpoint of each tick holds, with seed %i', (seed) => {
  const [world, dice] = [new World(seed), diceOf(seed)];
  const recent = new RecentCheckpoints(world);
  const whole: [Checkpoint, hash: string][] = [];
  for (let round = 0; round < 150; round++) {
    recent.keep();
    whole[world.tick] = [takeCheckpoint(world), hashWorld(world, 'past')];
    const tick = dice.int(Math.max(0, world.tick - 6), world.tick);
    if (dice.chance(0.9)) anyTick(world, dice);
    if (dice.chance(0.15)) {
      const [checkpoint, hash] = whole[tick];
      if (dice.chance(0.5)) world.rollBack();
      recent.restore(tick);
      expect(takeCheckpoint(world)).toEqual(checkpoint);
      expect([hashWorld(world, 'now'), hashWorld(world, 'past')]).toEqual([hash, hash]);
    } else {
      world.swap();
      world.tick++;
    }
  }
});

it('moves no array as it goes back to fewer entities, and has a replica sent only patches', () => {
  const world = new World(1);
  const recent = new RecentCheckpoints(world);
  const store = world.store({ name: 'list', initial: { list: Array(100).fill(0) } });
  const { array } = world.table(Piece).columns[0].now;
  world.swap();
  recent.keep();
  world.table(Piece).set(world.spawn(), [1, 2, []], 0, Number);
  store.now.patch([{ op: 'replace', path: ['list', 7], value: 1 }]);
  world.swap();
  world.tick++;
  const { version } = store.now;
  recent.restore(0);
  expect(world.table(Piece).columns[0].now.array).toBe(array);
  expect([world.size, store.now.since(version)]).toEqual([0, [{ op: 'replace', path: ['list', 7], value: 0 }]]);
});

it('keeps no tick past its depth, before one that is forgotten, or through another restore', () => {
  const world = new World(1);
  const recent = Object.assign(new RecentCheckpoints(world), { depth: 4 });
  const kept = () => [...Array(12).keys()].filter((tick) => recent.has(tick));
  recent.keep();
  for (; world.tick < 10; world.tick++) world.swap();
  expect(kept()).toEqual([6, 7, 8, 9, 10]);
  recent.forgetBefore(9);
  expect(kept()).toEqual([9, 10]);
  expect(() => recent.restore(8)).toThrow('No checkpoint is kept for tick 8.');
  restoreCheckpoint(world, takeCheckpoint(world));
  expect(kept()).toEqual([]);
});

it('leaves a history bounded and whole when every tick is cut and run again eight times', () => {
  const world = new World(1);
  const history = new History(world, {} as Game, 300);
  history.begin(true);
  for (let present = 8; present <= 2000; present++) {
    history.cut((world.tick = present - 8));
    while (world.tick < present) {
      history.amend(world.tick, { off: [String(present)] });
      history.end = ++world.tick;
      history.tickEnded();
    }
  }
  const { inputs, marks } = history.recording();
  expect(history.first).toBe(1560);
  expect(inputs).toEqual(
    Array.from({ length: 440 }, (_, n) => [1560 + n, { off: [String(Math.min(2000, 1568 + n))] }]),
  );
  expect(marks.map(([tick]) => tick)).toEqual([1560, 1680, 1800, 1920, 2000]);
});
