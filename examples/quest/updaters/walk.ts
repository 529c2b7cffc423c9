import { Animation, Loading, Sprite, Velocity, math, nameId, updater, write } from 'stagecue';
import { Progress } from '../progress.ts';
import { Hero, Reeling } from '../state.ts';

const [SPEED, CHARGING_SPEED] = [88, 50];

export const walk = updater('walk', {
  each: { hero: write(Hero), velocity: write(Velocity), sprite: write(Sprite), animation: write(Animation) },
  without: [Reeling],
  uses: { loading: Loading },
  run({ hero, velocity, sprite, animation, loading }, { entities, input }) {
    const way = loading.transition === 'out' ? { x: 0, y: 0 } : input.vector('walk');
    const moving = math.vec2.length(way) > 0;
    for (const e of entities) {
      const speed = hero.charge[e] > 15 ? CHARGING_SPEED : SPEED;
      [velocity.x[e], velocity.y[e]] = [speed * way.x, speed * way.y];
      const facing = moving ? math.vec2.normalize(way) : { x: hero.facingX[e], y: hero.facingY[e] };
      [hero.facingX[e], hero.facingY[e]] = [facing.x, facing.y];

      const side = Math.abs(facing.x) > 0.7 ? 'side' : facing.y < 0 ? 'up' : 'down';
      animation.name[e] = nameId(`${moving ? 'walk' : 'stand'}-${side}`);
      sprite.flipX[e] = Number(side === 'side' && facing.x < 0);
    }
  },
});

export const keepTime = updater('keepTime', {
  uses: { progress: write(Progress) },
  run: ({ progress }) => void progress.ticks++,
});
