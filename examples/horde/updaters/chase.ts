import { Sprite, Transform, Velocity, all, past, updater, write } from 'stagecue';
import { BREEDS, RECOVERY, bossPace, isBoss } from '../rules/breeds.ts';
import { TICK_RATE } from '../rules/night.ts';
import { HERO } from '../rules/upgrades.ts';
import { Bit, Enemy, Hero, Night } from '../state.ts';
import { COLOR } from '../theme.ts';

// This loop runs 20,000 times a tick, so it reads columns and makes no objects.
export const chase = updater('chase', {
  parallel: true,
  each: { enemy: write(Enemy), velocity: write(Velocity), sprite: write(Sprite) },
  uses: { at: past(Transform), heroes: all(Hero), night: Night },
  run({ enemy, velocity, sprite, at, heroes, night }, { entities, dt, emit }) {
    const { x, y } = at;
    const { breed, recoil } = enemy;
    const { flipX, tint } = sprite;
    const { x: velocityX, y: velocityY } = velocity;
    const [hero] = heroes;
    const pace = bossPace(night.ticks / TICK_RATE);

    for (const e of entities) {
      const kind = BREEDS[breed[e]];
      const dx = x[hero] - x[e];
      const dy = y[hero] - y[e];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1;
      if (distance < kind.radius + HERO.reach) emit(Bit({ bite: kind.bite }));
      const ahead = ((isBoss(kind) ? kind.speed * pace : kind.speed) - recoil[e]) / distance;
      const aside = (kind.speed * kind.swirl) / distance;
      velocityX[e] = dx * ahead - dy * aside;
      velocityY[e] = dy * ahead + dx * aside;
      flipX[e] = dx < 0 ? 1 : 0;
      tint[e] = recoil[e] > 0 ? COLOR.hurt : COLOR.white;
      recoil[e] = Math.max(0, recoil[e] - RECOVERY * dt);
    }
  },
});
