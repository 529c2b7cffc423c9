import { Animation, PlaySound, Transform, all, math, past, updater } from 'stagecue';
import { ASSETS } from '../assets.ts';
import { ENEMY_PREFABS, placeOf } from '../prefabs.ts';
import { BREEDS, drawBreed, healthAt, isBoss } from '../rules/breeds.ts';
import { PACK_TICKS, STRAY, TICK_RATE, TURN, pack, packSize, polar, sightFor } from '../rules/night.ts';
import { Boss, Enemy, Hero, Night } from '../state.ts';

/** Keeps the horde at its size: packs come from just out of sight, and take the place of those left far behind. */
export const muster = updater('muster', {
  each: { enemy: past(Enemy) },
  uses: { at: past(Transform), heroes: all(Hero), night: Night },
  run({ at, heroes, night: { ticks, crowd } }, { entities, spawn, spawnMany, despawn, has, emit, random }) {
    if (ticks % PACK_TICKS !== 0) return;
    const [hero] = heroes;
    const middle = placeOf(at, hero);
    const sight = sightFor(crowd);

    const { x, y } = at;
    for (const e of entities) {
      const away = Math.max(Math.abs(x[e] - middle.x), Math.abs(y[e] - middle.y));
      if (away > STRAY * sight && !has(e, Boss)) despawn(e);
    }

    const boss = BREEDS.findIndex((breed) => isBoss(breed) && breed.from * TICK_RATE === ticks);
    if (boss >= 0) {
      spawn(...ENEMY_PREFABS[boss](Transform(math.vec2.add(middle, polar(random() * TURN, sight / 2)))));
      emit(PlaySound({ sound: ASSETS.roar.id }));
    }

    const breed = drawBreed(ticks / TICK_RATE, random());
    const count = math.clamp(Math.floor(crowd) - entities.length, 0, packSize(crowd));
    const places = pack(middle, sight, random() * TURN, count, BREEDS[breed].radius);
    const varying = { enemy: Enemy, place: Transform, stride: Animation };
    spawnMany(ENEMY_PREFABS[breed], count, varying, ({ enemy, place, stride }, n) => {
      enemy.health[n] = healthAt(BREEDS[breed], ticks / TICK_RATE);
      place.x[n] = places[n].x;
      place.y[n] = places[n].y;
      stride.time[n] = random();
    });
  },
});
