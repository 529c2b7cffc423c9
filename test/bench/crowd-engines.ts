// The crowd in each engine: all chase the origin, and each shot takes one that it touches back to the rim.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import { simulate, type SimulateOptions } from 'stagecue/node';
import { CROWD, placesOf, startingPlaces } from './games/crowd.ts';
import { gameFile } from './measure.ts';

const { radius, speed, shotRadius } = CROWD;

export async function stagecueCrowd(options: SimulateOptions) {
  const sim = await simulate(gameFile('crowd'), options);
  return Object.assign(sim, {
    kills: async () => (await sim.read<{ count: number }>('Kills')).count,
    async places() {
      const enemies = new Set((await sim.read<any>('Enemy')).map((row: any) => row.entity));
      return (await sim.read<any>('Transform')).filter((row: any) => enemies.has(row.entity));
    },
  });
}

/** With its default solver, told the size of a metre, and without friction or rotation, which the others lack. */
export async function rapierCrowd() {
  await RAPIER.init();
  const world = new RAPIER.World({ x: 0, y: 0 });
  world.lengthUnit = 2 * radius;
  const bodies = Array.from(startingPlaces(), ({ x, y }) => {
    const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(x, y).lockRotations());
    world.createCollider(RAPIER.ColliderDesc.ball(radius).setFriction(0), body);
    return body;
  });
  const shot = new RAPIER.Ball(shotRadius);
  let [tick, kills] = [0, 0];
  return {
    step(ticks: number) {
      for (const end = tick + ticks; tick < end; tick++) {
        for (const body of bodies) {
          const { x, y } = body.translation();
          const scale = -speed / (Math.sqrt(x * x + y * y) || 1);
          body.setLinvel({ x: x * scale, y: y * scale }, true);
        }
        world.step();
        const { shots, comeback } = placesOf(tick);
        for (const at of shots) {
          const hit = world.intersectionWithShape(at, 0, shot);
          hit?.parent()?.setTranslation(comeback(), true);
          if (hit) kills++;
        }
      }
    },
    kills: () => kills,
    places: () => bodies.map((body) => body.translation()),
  };
}

/** Arcade's own world and bodies, without sprites or a renderer, and a group that collides with itself. */
export function phaserCrowd() {
  const require = createRequire(import.meta.url);
  const arcade = `${dirname(require.resolve('phaser/package.json'))}/src/physics/arcade`;
  const [World, Body, { DYNAMIC_BODY }] = ['World', 'Body', 'const'].map((name) => require(`${arcade}/${name}.js`));
  const world = new World({ sys: { scale: { width: 1, height: 1 } } }, {});
  const place = (body: any, { x, y }: { x: number; y: number }) => {
    body.position.set(x - radius, y - radius);
    body.updateCenter();
  };
  const members = Array.from(startingPlaces(), (at) => {
    const body = new Body(world).setCircle(radius);
    place(body, at);
    return (body.gameObject = { body: world.add(body) });
  });
  const children = new Set(members);
  const group = {
    ...{ isParent: true, physicsType: DYNAMIC_BODY, collisionCategory: 1, collisionMask: 1, children },
    getChildren: () => members,
    getLength: () => members.length,
    contains: (member: never) => children.has(member),
  };
  const overlapCircle = require(`${arcade}/components/OverlapCirc.js`);
  let [tick, kills] = [0, 0];
  return {
    step(ticks: number) {
      for (const end = tick + ticks; tick < end; tick++) {
        for (const { body } of members) {
          const { x, y } = body.center;
          const scale = -speed / (Math.sqrt(x * x + y * y) || 1);
          body.velocity.set(x * scale, y * scale);
          body.resetFlags();
          body.prevFrame.copy(body.position);
        }
        world.step(1 / 60);
        world.collide(group);
        const { shots, comeback } = placesOf(tick);
        for (const { x, y } of shots) {
          const [hit] = overlapCircle(world, x, y, shotRadius);
          if (hit) place(hit, comeback());
          if (hit) kills++;
        }
      }
    },
    kills: () => kills,
    places: () => members.map(({ body }) => body.center),
  };
}
