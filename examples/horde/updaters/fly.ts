import { Sprite, Transform, all, updater, write } from 'stagecue';
import { placeOf } from '../prefabs.ts';
import { ART_RADIUS, WEAPONS, orbit, reachOf } from '../rules/weapons.ts';
import { Hero, Shot } from '../state.ts';

export const fly = updater('fly', {
  each: { shot: write(Shot), at: write(Transform), sprite: write(Sprite) },
  uses: { heroes: all(Hero) },
  run({ shot, at, sprite, heroes: [hero] }, { entities, dt, despawn }) {
    for (const e of entities) {
      const weapon = WEAPONS[shot.weapon[e]];
      const age = (shot.age[e] += dt);
      if (age > weapon.life || shot.energy[e] <= 0) despawn(e);
      at.scaleX[e] = at.scaleY[e] = reachOf(weapon, shot.radius[e], age) / ART_RADIUS;
      sprite.alpha[e] = Math.min(1, Math.max(0, 7 * (weapon.life - age)));
      if (weapon.path !== 'orbit') continue;
      ({ x: at.x[e], y: at.y[e] } = orbit(placeOf(at, hero), shot.angle[e], shot.radius[e], age));
      at.rotation[e] = 14 * age;
    }
  },
});
