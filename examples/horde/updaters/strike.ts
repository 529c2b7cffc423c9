import { PlaySound, Sprite, Transform, math, space, updater, write, type Entity } from 'stagecue';
import { ASSETS } from '../assets.ts';
import { PICKUP_PREFABS, Puff, placeOf } from '../prefabs.ts';
import { BREEDS } from '../rules/breeds.ts';
import { spiral } from '../rules/night.ts';
import { drawLoot } from '../rules/pickups.ts';
import { WEAPONS, reachOf } from '../rules/weapons.ts';
import { Enemy, Night, Shot, Tally } from '../state.ts';
import { isHeard } from '../theme.ts';

export const strike = updater('strike', {
  stage: 'late',
  each: { shot: write(Shot), at: Transform },
  uses: { horde: space(Enemy), enemy: write(Enemy), tally: write(Tally), night: Night },
  run({ shot, at, horde, enemy, tally, night }, { entities, spawn, despawn, emit, random }) {
    const slain: Entity[] = [];
    for (const e of entities) {
      const weapon = WEAPONS[shot.weapon[e]];
      for (const target of horde.inRadius(placeOf(at, e), reachOf(weapon, shot.radius[e], shot.age[e]))) {
        // A despawn waits for the end of the stage, so the dead are still found.
        if (shot.energy[e] <= 0 || enemy.health[target] <= 0) continue;
        shot.energy[e] -= shot.damage[e];
        enemy.health[target] -= shot.damage[e];
        enemy.recoil[target] = Math.max(enemy.recoil[target], weapon.knock / BREEDS[enemy.breed[target]].mass);
        if (enemy.health[target] <= 0) slain.push(target);
      }
    }

    for (const e of slain) {
      const breed = BREEDS[enemy.breed[e]];
      const place = placeOf(at, e);
      const scale = breed.radius / 6;
      despawn(e);
      spawn(...Puff(Transform({ ...place, scaleX: scale, scaleY: scale }), Sprite({ tint: breed.color })));
      drawLoot(breed, night.crowd, random()).forEach((kind, n) => {
        spawn(...PICKUP_PREFABS[kind](Transform(math.vec2.add(place, spiral(n, 300)))));
      });
    }
    tally.kills += slain.length;
    if (slain.length === 0 || !isHeard(night.ticks, night.crowd)) return;
    emit(PlaySound({ sound: ASSETS.kill.id, volume: 0.5, rate: 0.8 + 0.5 * random() }));
  },
});
