import { Camera, PlaySound, Rumble, Sprite, Transform, all, space, updater, write } from 'stagecue';
import { ASSETS } from '../assets.ts';
import { placeOf } from '../prefabs.ts';
import { BREEDS } from '../rules/breeds.ts';
import { HERO, healingOf } from '../rules/upgrades.ts';
import { Enemy, Hero, Progress } from '../state.ts';
import { COLOR } from '../theme.ts';

export const suffer = updater('suffer', {
  stage: 'late',
  each: { hero: write(Hero), sprite: write(Sprite), at: Transform },
  uses: { horde: space(Enemy), enemy: Enemy, progress: Progress, camera: write(Camera), cameras: all(Camera) },
  run({ hero, sprite, at, horde, enemy, progress, camera, cameras }, { entities: [e], tick, dt, emit }) {
    const biters = horde.inRadius(placeOf(at, e), HERO.reach);
    const bite = biters.reduce((sum, biter) => sum + BREEDS[enemy.breed[biter]].bite, 0);
    hero.health[e] = Math.min(HERO.health, hero.health[e] + (healingOf(progress.ranks) - bite) * dt);
    sprite.tint[e] = bite > 0 ? COLOR.red : COLOR.white;

    if (bite === 0 || tick % 10 !== 0) return;
    for (const view of cameras) camera.shake[view] = 4;
    emit(PlaySound({ sound: ASSETS.hurt.id }));
    emit(Rumble({ player: 0, ms: 120, strong: 0.5, weak: 0.5 }));
  },
});
