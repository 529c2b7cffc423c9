import { Sprite, Transform, Velocity, updater, write } from 'stagecue';
import { Patrol } from '../state.ts';

export const patrol = updater('patrol', {
  each: { way: Patrol, at: Transform, velocity: write(Velocity), sprite: write(Sprite) },
  run({ way, at, velocity, sprite }, { entities }) {
    for (const e of entities) {
      if (at.x[e] <= way.left[e]) velocity.x[e] = way.speed[e];
      if (at.x[e] >= way.right[e]) velocity.x[e] = -way.speed[e];
      sprite.flipX[e] = Number(velocity.x[e] < 0);
    }
  },
});
