import { ChildOf, Transform, Velocity, component, contacts, defineGame, store, updater, write } from 'stagecue';
import { RevoluteJoint, RigidBody, RigidCollider, RigidPolygon, RigidRay, rapier } from 'stagecue/rapier';

const Stone = component('Stone');
export const Knocks = store('Knocks', { count: 0 });
const points = [
  { x: -12, y: 8 },
  { x: 12, y: 8 },
  { x: 0, y: -14 },
];

/** Does something of everything to Rapier's world, all the time. */
const stir = updater('stir', {
  each: { stone: Stone, body: write(RigidBody), velocity: write(Velocity), collider: write(RigidCollider) },
  run({ body, velocity, collider }, { entities, tick, random, spawn, despawn, switchScene }) {
    const e = entities[Math.floor(random() * entities.length)];
    const stone = () => [Stone(), Transform({ x: 200 * random(), y: -60 }), Velocity({ y: 300 }), RigidBody()];
    if (tick % 2 === 0) {
      const b = spawn(...stone(), RigidCollider({ radius: 8, height: tick % 4 ? 30 : 0 }), RigidRay({ y: 50 }));
      if (tick % 6 === 0) spawn(Transform(), ChildOf({ parent: b, x: 14 }), RigidCollider(), RigidPolygon({ points }));
      if (tick % 10 === 0)
        spawn(RevoluteJoint({ a: spawn(...stone(), RigidCollider({ width: 20, height: 9 })), b, anchorAX: 20 }));
    }
    if (e === undefined) return;
    if (tick % 5 === 0) despawn(e);
    if (tick % 3 === 0) body.impulseY[e] = -20;
    if (tick % 7 === 0) velocity.x[e] = 100;
    if (tick % 11 === 0) collider.friction[e] = random();
    if (tick === 90) switchScene('quarry');
  },
});

const count = updater('count', {
  stage: 'late',
  uses: { hits: contacts(Stone), knocks: write(Knocks) },
  run({ hits, knocks }) {
    for (const { phase } of hits) knocks.count += Number(phase === 'begin');
  },
});

export const gameAt = (pixelsPerMeter: number) =>
  defineGame({
    updaters: [stir, count],
    actors: [rapier({ pixelsPerMeter, saveEvery: 25 })],
    scenes: {
      quarry: {
        gravity: { x: 0, y: 900 },
        setup: ({ spawn }) => void spawn(Transform({ x: 100, y: 20 }), RigidCollider({ width: 2000, height: 40 })),
      },
    },
    start: 'quarry',
  });

export default gameAt(40);
