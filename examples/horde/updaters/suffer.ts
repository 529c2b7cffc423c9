import { Camera, PlaySound, Rumble, Sprite, all, updater, write } from 'stagecue';
import { ASSETS } from '../assets.ts';
import { HERO, healingOf } from '../rules/upgrades.ts';
import { Bit, Hero, Progress } from '../state.ts';
import { COLOR } from '../theme.ts';

export const suffer = updater('suffer', {
  stage: 'late',
  each: { hero: write(Hero), sprite: write(Sprite) },
  uses: { bites: Bit, progress: Progress, camera: write(Camera), cameras: all(Camera) },
  run({ hero, sprite, bites, progress, camera, cameras: [view] }, { entities: [e], tick, dt, emit }) {
    const harm = bites.reduce((sum, { bite }) => sum + bite, 0);
    hero.health[e] = Math.min(HERO.health, hero.health[e] + (healingOf(progress.ranks) - harm) * dt);
    sprite.tint[e] = harm > 0 ? COLOR.red : COLOR.white;

    if (harm === 0 || tick % 10 !== 0) return;
    camera.shake[view] = 4;
    emit(PlaySound({ sound: ASSETS.hurt.id }));
    emit(Rumble({ player: 0, ms: 120, strong: 0.5, weak: 0.5 }));
  },
});
