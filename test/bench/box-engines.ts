import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import { simulate, type SimulateOptions } from 'stagecue/node';
import { Fill, movingBoxes } from './games/boxes.ts';
import { gameFile } from './measure.ts';

export async function stagecueBoxes(count: number, options: SimulateOptions) {
  const sim = await simulate(gameFile('boxes'), { threads: 2, ...options });
  const fill = async (boxes: number) => {
    await sim.emit(Fill(boxes));
    await sim.step();
  };
  await fill(count);
  return Object.assign(sim, {
    overlaps: async () => (await sim.read<{ overlaps: number }>('Count')).overlaps,
    async warmUp(ticks: number) {
      await sim.step(ticks);
      // Emptied first, so that the slots are free again by the time it is refilled.
      for (const boxes of [0, 0, count]) await fill(boxes);
    },
  });
}

/** Arcade's own world and bodies, without sprites or a renderer, and a group against itself, which uses its tree. */
export function phaserBoxes(count: number) {
  const require = createRequire(import.meta.url);
  const arcade = `${dirname(require.resolve('phaser/package.json'))}/src/physics/arcade`;
  const [World, Body, { DYNAMIC_BODY }] = ['World', 'Body', 'const'].map((name) => require(`${arcade}/${name}.js`));
  const world = new World({ sys: { scale: { width: 1, height: 1 } } }, {});
  const members = [...movingBoxes(count)].map(({ x, y, width, height, vx, vy }) => {
    const body = new Body(world);
    body.setSize(width, height, false);
    body.position.set(x - width / 2, y - height / 2);
    body.velocity.set(vx, vy);
    body.gameObject = { body: world.add(body) };
    return body.gameObject;
  });
  const children = new Set(members);
  const group = {
    isParent: true,
    physicsType: DYNAMIC_BODY,
    collisionCategory: 1,
    collisionMask: 1,
    children,
    getChildren: () => members,
    getLength: () => count,
    contains: (member: unknown) => children.has(member),
  };
  let overlaps = 0;
  return {
    step(ticks: number) {
      for (let tick = 0; tick < ticks; tick++) {
        overlaps = 0;
        world.step(1 / 60);
        world.overlap(group, undefined, () => overlaps++);
      }
    },
    overlaps: () => overlaps,
  };
}

/** Kinematic sensors, with overlaps counted from the events that Rapier reports. */
export async function rapierBoxes(count: number) {
  await RAPIER.init();
  const world = new RAPIER.World({ x: 0, y: 0 });
  const events = new RAPIER.EventQueue(true);
  for (const { x, y, width, height, vx, vy } of movingBoxes(count)) {
    // It finds overlaps before it moves its bodies, so they start one tick ahead.
    const body = RAPIER.RigidBodyDesc.kinematicVelocityBased()
      .setTranslation(x + vx / 60, y + vy / 60)
      .setLinvel(vx, vy);
    const sensor = RAPIER.ColliderDesc.cuboid(width / 2, height / 2)
      .setSensor(true)
      .setActiveCollisionTypes(RAPIER.ActiveCollisionTypes.ALL)
      .setActiveEvents(RAPIER.ActiveEvents.COLLISION_EVENTS);
    world.createCollider(sensor, world.createRigidBody(body.setCanSleep(false)));
  }
  let overlaps = 0;
  return {
    step(ticks: number) {
      for (let tick = 0; tick < ticks; tick++) {
        world.step(events);
        events.drainCollisionEvents((_a, _b, began) => (overlaps += began ? 1 : -1));
      }
    },
    overlaps: () => overlaps,
  };
}
