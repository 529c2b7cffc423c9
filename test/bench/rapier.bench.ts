import assert from 'node:assert/strict';
import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import { Transform } from 'stagecue';
import { simulate } from 'stagecue/node';
import { FLOOR, PLACES, SCALE, SIZE } from './games/pile.ts';
import { gameFile, race, time, type Result } from './measure.ts';

/** A round holds one of Rapier's snapshots, and one of the engine's checkpoints. */
const TICKS = 120;

export default async function* (): AsyncIterable<Result> {
  await RAPIER.init();
  const world = new RAPIER.World({ x: 0, y: 10 });
  const bodies = PLACES.map(({ x, y, rotation }) =>
    world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(x / SCALE, y / SCALE)
        .setRotation(rotation)
        .setCanSleep(false),
    ),
  );
  for (const body of bodies) world.createCollider(RAPIER.ColliderDesc.cuboid(SIZE / 2 / SCALE, SIZE / 2 / SCALE), body);
  const floor = RAPIER.ColliderDesc.cuboid(FLOOR.width / 2 / SCALE, FLOOR.height / 2 / SCALE);
  world.createCollider(floor.setTranslation(FLOOR.x / SCALE, FLOOR.y / SCALE));
  const sim = await simulate(gameFile('pile'), { transport: 'shared' });
  const direct = () => {
    for (let tick = 0; tick < TICKS; tick++) world.step();
  };
  const [ours, theirs] = await race([() => sim.step(TICKS), direct], { rounds: 11, warmUp: 2 });
  const places = (await sim.read(Transform))
    .slice(0, PLACES.length)
    .map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE }));
  assert.deepEqual(
    places,
    bodies.map((body) => ({ ...body.translation() })),
  );
  await sim.stop();
  yield {
    name: "time of a tick of 2,000 rigid bodies in a pile, over Rapier's own step",
    detail: `${time(ours / TICKS)} against ${time(theirs / TICKS)}`,
    ratio: ours / theirs,
    atMost: 1.2,
  };
}
