import { Transform, defineGame, updater, write, type Scene } from 'stagecue';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { PILE, SCALE, SIZE } from '../pile.ts';

const kick = updater('kick', {
  each: { body: write(RigidBody) },
  run({ body }, { entities, input, tick }) {
    if (input.held('push')) body.impulseY[entities[tick % entities.length]] = -20;
  },
});

const pile: Scene = {
  gravity: { x: 0, y: 10 * SCALE },
  setup({ spawn }) {
    for (const place of PILE.boxes.slice(0, 1000))
      spawn(Transform(place), RigidBody({ canSleep: false }), RigidCollider({ width: SIZE, height: SIZE }));
    for (const { x, y, ...size } of PILE.walls) spawn(Transform({ x, y }), RigidCollider(size));
  },
};

export default defineGame({
  input: { push: ['Space'] },
  updaters: [kick],
  actors: [rapier({ pixelsPerMeter: SCALE })],
  scenes: { pile },
  start: 'pile',
});
