import { Sprite, Transform, Velocity, updater, write } from 'stagecue';
import { Fading } from '../state.ts';

export const fade = updater('fade', {
  each: { fading: write(Fading), sprite: write(Sprite), at: write(Transform) },
  uses: { velocity: write(Velocity) },
  run({ fading, sprite, at, velocity }, { entities, dt, despawn, has }) {
    for (const e of entities) {
      fading.left[e] -= dt;
      if (fading.left[e] <= 0) {
        despawn(e);
        continue;
      }
      sprite.alpha[e] = Math.min(1, fading.left[e] / fading.fade[e]);
      at.scaleX[e] += fading.growth[e] * dt;
      at.scaleY[e] += fading.growth[e] * dt;
      if (!has(e, Velocity)) continue;
      velocity.x[e] *= 1 - fading.drag[e] * dt;
      velocity.y[e] *= 1 - fading.drag[e] * dt;
    }
  },
});
