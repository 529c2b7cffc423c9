import { Transform, all, math, updater, write } from 'stagecue';
import { Hurt, Killed, Rig, Ship } from '../state.ts';

/** The camera goes only part of the way with the ship, which keeps the picture mostly inside the walls. */
const REACH = { x: 0.45, y: 0.62 };
const MAX_SHAKE = 16;

export const follow = updater('follow', {
  stage: 'late',
  each: { rig: write(Rig), at: write(Transform) },
  uses: { ships: all(Ship), kills: Killed, hurts: Hurt },
  run({ rig, at, ships, kills, hurts }, { entities, dt, random }) {
    const jolt = kills.reduce((sum, { worth }) => sum + 1 + worth / 16, hurts.length * MAX_SHAKE);
    for (const e of entities) {
      for (const ship of ships) {
        rig.x[e] = math.lerp(rig.x[e], at.x[ship] * REACH.x, 6 * dt);
        rig.y[e] = math.lerp(rig.y[e], at.y[ship] * REACH.y, 6 * dt);
      }
      rig.shake[e] = Math.min(MAX_SHAKE, rig.shake[e] * (1 - 8 * dt) + jolt);
      at.x[e] = rig.x[e] + rig.shake[e] * (2 * random() - 1);
      at.y[e] = rig.y[e] + rig.shake[e] * (2 * random() - 1);
    }
  },
});
