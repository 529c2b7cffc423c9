import { Animation, Sprite, Transform, Velocity, math, past, updater, write } from 'stagecue';
import { placeOf } from '../prefabs.ts';
import { speedOf } from '../rules/upgrades.ts';
import { Hero, Progress } from '../state.ts';

const { vec2 } = math;

export const steer = updater('steer', {
  each: { hero: Hero, velocity: write(Velocity), sprite: write(Sprite), animation: write(Animation) },
  uses: { at: past(Transform), progress: Progress },
  run({ velocity, sprite, animation, at, progress }, { entities, input }) {
    for (const e of entities) {
      let way = input.vector('walk');
      if (input.held('follow') && input.pointer) {
        const offset = vec2.subtract(input.pointer, placeOf(at, e));
        way = vec2.scale(offset, 1 / Math.max(24, vec2.length(offset)));
      }
      velocity.x[e] = way.x * speedOf(progress.ranks);
      velocity.y[e] = way.y * speedOf(progress.ranks);
      animation.speed[e] = 1.5 * vec2.length(way);
      if (way.x !== 0) sprite.flipX[e] = Number(way.x < 0);
    }
  },
});
