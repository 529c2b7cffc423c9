// Players kick Rapier's crates.
import { Transform, defineGame, updater, write } from 'stagecue';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { call, heroes, input, spawnHeroes } from './heroes.ts';

const kick = updater('kick', {
  each: { body: write(RigidBody) },
  run({ body }, { entities, input }) {
    for (const e of entities) if (input.player(e % 4).pressed('call')) body.impulseY[e] = -60;
  },
});

export default defineGame({
  input,
  players: 4,
  updaters: [...heroes, kick],
  actors: [rapier({ pixelsPerMeter: 50 })],
  scenes: {
    store: {
      assets: [call],
      gravity: { x: 0, y: 900 },
      setup(context) {
        const { spawn } = context;
        spawn(Transform({ x: 400, y: 580 }), RigidCollider({ width: 1600, height: 40 }));
        for (let n = 0; n < 12; n++) {
          const at = Transform({ x: 360 + 27 * (n % 3) + n, y: 540 - 30 * Math.floor(n / 3), rotation: n / 20 });
          spawn(at, RigidBody(), RigidCollider({ width: 24, height: 24 }));
        }
        spawnHeroes(context);
      },
    },
  },
  start: 'store',
});
