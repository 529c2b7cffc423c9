import { Transform, Velocity, type SetupContext } from 'stagecue';
import { RigidBody } from 'stagecue/rapier';
import { testGame, type TestGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import game from '../../examples/boxes/game.ts';
import { GROUND, Plank } from '../../examples/boxes/scene.ts';
import { Loose, ball } from '../../examples/boxes/things.ts';

const places = async (sim: TestGame) => new Map((await sim.read(Transform)).map((row) => [row.entity, row]));

it('has stacks that stand until a dragged box topples one, and a bridge that sags under a load', async () => {
  const sim = await testGame(game, { seed: 1 });
  const before = await places(sim);
  const tower = [...before.values()].filter(({ x }) => x === 350).map(({ entity }) => entity);
  const middle = (await sim.read(Plank))[5].entity;
  await sim.step(240);
  const settled = await places(sim);
  expect(tower.map((e) => Math.abs(settled.get(e)!.y - before.get(e)!.y) < 3)).toEqual(Array(8).fill(true));
  expect((await sim.read(RigidBody)).filter(({ entity, asleep }) => asleep && tower.includes(entity)).length).toBe(8);
  expect(settled.get(middle)!.y).toBeGreaterThan(GROUND + 20);

  sim.mouse.move(350, GROUND - 54);
  sim.mouse.down();
  for (let step = 1; step <= 60; step++) {
    sim.mouse.move(350 + 5 * step, GROUND - 54 - step);
    await sim.step();
  }
  await sim.step(30);
  expect((await places(sim)).get(tower[1])).toMatchObject({
    x: expect.closeTo(650, -1.5),
    y: expect.closeTo(GROUND - 100, -1.5),
  });
  sim.mouse.up();
  await sim.step(180);
  const after = await places(sim);
  expect(after.get(tower[7])!.y).toBeGreaterThan(before.get(tower[7])!.y + 100);
  expect(after.get(tower[1])!.y).toBeGreaterThan(GROUND - 20);
  expect(after.get(tower[1])!.y).toBeLessThan(after.get(middle)!.y);
});

it('despawns a body that is flung far to the side, without waiting for it to fall', async () => {
  const flung = (context: SetupContext) =>
    void context.spawn(...ball({ x: 550, y: 100 }, 10, 0), Velocity({ x: 2600, y: -2200 }));
  const sim = await testGame({ ...game, scenes: { yard: { ...game.scenes.yard, setup: flung } } });
  await sim.step(10);
  expect(await sim.read(Loose)).toHaveLength(1);
  await sim.step(50);
  expect(await sim.read(Loose)).toEqual([]);
});

it('is deterministic', () =>
  expect(new URL('../../examples/boxes/game.ts', import.meta.url)).toBeDeterministic({ ticks: 40, searchTicks: 0 }));
