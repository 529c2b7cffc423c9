import { expect, it } from 'vitest';
import { HashMarks } from '../../../actors/conductor/online/hash-marks.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { History } from '../../../src/core/record/history.ts';
import { hashWorld } from '../../../src/core/world/hash.ts';
import { World } from '../../../src/core/world/world.ts';

it("marks every 60th tick with the world's hash, and takes the history's mark where that has one", () => {
  const world = new World(1);
  const counter = world.value('counter', 0);
  const history = new History(world, {} as Game, 1000);
  const marks = new HashMarks(world, history);
  history.begin(true);
  const shared: [number, boolean][] = [];
  while (world.tick < 240) {
    counter.set(world.tick + 1);
    world.swap();
    world.tick++;
    history.tickEnded();
    const mark = marks.tickEnded();
    if (!mark) continue;
    expect(mark.hash).toBe(hashWorld(world, 'past'));
    shared.push([world.tick, mark === history.marks.get(world.tick)]);
  }
  expect(Object.fromEntries(shared)).toEqual({ 60: false, 120: true, 180: false, 240: true });
});
