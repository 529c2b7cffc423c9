import { Camera, Collider, ForPlayer, PolygonCollider, Teleport, Transform, defineGame, updater } from 'stagecue';
import type { SetupContext, Updater } from 'stagecue';
import { Light, Lighting, lights } from 'stagecue/lights';
import 'stagecue/testing';
import { expect, it } from 'vitest';
import { unpackWalls } from '../../../tools/lights/wall-list.ts';
import grotto from '../../games/grotto.ts';
import { TRANSPORTS, start } from '../../games/run.ts';

const SLOPE = [
  { x: 0, y: 0 },
  { x: -5000, y: 0 },
  { x: 0, y: 10 },
];
const rock = Collider({ width: 16, height: 16, solid: true, static: true });

/** A row of rocks 100 apart with a torch by every tenth. Entity 0 is the player, whom the camera follows. */
function tunnel({ spawn }: SetupContext): void {
  const player = spawn(Transform());
  spawn(Transform(), Camera({ follow: player }));
  spawn(Lighting());
  for (let x = 0; x < 20_000; x += 100) spawn(Transform({ x }), rock);
  for (let x = 0; x < 20_000; x += 1000) spawn(Transform({ x, y: -30 }), Light({ radius: 150 }));
  spawn(Transform({ x: 9000 }), rock, PolygonCollider({ points: SLOPE }));
  spawn(Transform({ x: 50 }), Collider({ radius: 5 }));
}

async function explore(...updaters: Updater[]) {
  const scenes = { one: { setup: tunnel }, two: { setup: tunnel } };
  const sim = await start(defineGame({ features: [lights], updaters, scenes, start: 'one' }), { transport: 'inline' });
  const walls = async () => unpackWalls((await sim.read(Lighting))[0].walls!).map(({ x }) => x);
  return { sim, walls };
}

it("has just the solid walls that lights in view reach, from each scene's first frame on", async () => {
  const leave = updater('leave', { run: (_, { tick, switchScene }) => void (tick === 1 && switchScene('two')) });
  const { sim, walls } = await explore(leave);
  for (let tick = 0; tick < 4; tick++, await sim.step(1)) expect(await walls()).toEqual([0, 100]);
});

it('follows a late dig, a new wall and a cut of the camera in the same tick', async () => {
  const change = updater('change', {
    stage: 'late',
    run(_, { tick, despawn, spawn, add }) {
      if (tick === 0) despawn(4);
      if (tick === 1) spawn(Transform({ x: -64 }), rock);
      if (tick === 2) add(0, Transform({ x: 5000 }), Teleport({ tick }));
    },
  });
  const { sim, walls } = await explore(change);
  for (const expected of [[0], [-64, 0], [4900, 5000, 5100, 9000]]) {
    await sim.step(1);
    expect((await walls()).sort((a, b) => a - b)).toEqual(expected);
  }
});

it.each(TRANSPORTS)('gives, with fades, one hash on %s, through a killed worker and a rewind', async (transport) => {
  const calm = await start(grotto, { transport: 'inline' });
  await calm.step(20);
  expect(await calm.read('Fades')).toMatchObject({ ended: [{ 0: 9 }, { 0: 15 }] });

  const sim = await start(transport === 'inline' ? grotto : 'grotto', { transport, maxWorkers: 1 });
  await sim.inject({ kind: 'kill', updater: 'direct', tick: 2 });
  await sim.step(20);
  expect(await sim.hash()).toBe(await calm.hash());
  await sim.rewind(1);
  await sim.step(19);
  expect(await sim.hash()).toBe(await calm.hash());
});

it('passes the check of determinism, which runs each step of a setup twice', async () => {
  await expect(defineGame({ features: [lights], scenes: { one: { setup: tunnel } }, start: 'one' })).toBeDeterministic({
    ticks: 1,
  });
});

it("has the walls in every player's view, though their cameras fill the same rectangle", async () => {
  const join = updater('join', {
    run(_, { tick, spawn }) {
      for (let player = 1; tick === 0 && player < 6; player++)
        spawn(Transform({ x: 2000 * player + 8000 }), Camera(), ForPlayer({ player }));
    },
  });
  const { sim, walls } = await explore(join);
  await sim.step(1);
  expect((await walls()).filter((x) => x % 2000 === 0)).toEqual([0, 10_000, 12_000, 14_000, 16_000, 18_000]);
});
