import assert from 'node:assert/strict';
import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import { Transform } from 'stagecue';
import { simulate } from 'stagecue/node';
import { HEAP } from './games/heap.ts';
import { PILE, SCALE, SIZE } from './games/pile.ts';
import { gameFile, median, race, time, type Result } from './measure.ts';

/** A round holds one of Rapier's snapshots, and two of the engine's checkpoints. */
const TICKS = 240;
/** The machine's speed drifts within a round, so they take turns in it too. */
const TURN = 12;

function directly({ boxes, walls }: typeof PILE) {
  const world = new RAPIER.World({ x: 0, y: 10 });
  const box = (width: number, height: number) => RAPIER.ColliderDesc.cuboid(width / 2 / SCALE, height / 2 / SCALE);
  const bodies = boxes.map(({ x, y, rotation }) =>
    world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(x / SCALE, y / SCALE)
        .setRotation(rotation)
        .setCanSleep(false),
    ),
  );
  for (const body of bodies) world.createCollider(box(SIZE, SIZE), body);
  for (const { x, y, width, height } of walls)
    world.createCollider(box(width, height).setTranslation(x / SCALE, y / SCALE));
  return { world, bodies };
}

export default async function* (): AsyncIterable<Result> {
  await RAPIER.init();
  for (const [file, where, scene] of [
    ['pile', 'piled in a bin', PILE],
    ['heap', 'heaped on an open floor', HEAP],
  ] as const) {
    const { world, bodies } = directly(scene);
    const sim = await simulate(gameFile(file), { transport: 'shared' });
    const direct = () => {
      for (let tick = 0; tick < TURN; tick++) world.step();
    };
    const rounds: number[][] = [];
    for (let round = -2; round < 9; round++) {
      const sums = [0, 0];
      for (let tick = 0; tick < TICKS; tick += TURN) {
        const times = await race([() => sim.step(TURN), direct], { rounds: 1, warmUp: 0 });
        times.forEach((ms, index) => (sums[index] += ms));
      }
      if (round >= 0) rounds.push(sums);
    }
    const [ours, theirs] = [0, 1].map((index) => median(rounds.map((sums) => sums[index])));
    const places = (await sim.read(Transform))
      .slice(0, bodies.length)
      .map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE }));
    assert.deepEqual(
      places,
      bodies.map((body) => ({ ...body.translation() })),
    );
    await sim.stop();
    yield {
      name: `time of a tick of 2,000 rigid bodies ${where}, over Rapier's own step`,
      detail: `${time(ours / TICKS)} against ${time(theirs / TICKS)}`,
      ratio: ours / theirs,
      atMost: 1.2,
    };
  }
}
