import { PlaySound, Transform, all, updater, write } from 'stagecue';
import { ASSETS } from '../assets.ts';
import { STRAY, sightFor } from '../rules/night.ts';
import { PICKUPS, PULL_SPEED } from '../rules/pickups.ts';
import { costOf, pullOf } from '../rules/upgrades.ts';
import { Hero, Night, Pickup, Progress } from '../state.ts';
import { isHeard } from '../theme.ts';

export const collect = updater('collect', {
  each: { pickup: write(Pickup), at: write(Transform) },
  uses: { hero: write(Hero), heroes: all(Hero), progress: write(Progress), night: Night },
  run({ pickup, at, hero, heroes: [player], progress, night }, { entities, dt, despawn, emit }) {
    const [pull, gone, step] = [pullOf(progress.ranks), STRAY * sightFor(night.crowd), PULL_SPEED * dt];
    let taken = false;
    for (const e of entities) {
      const dx = at.x[player] - at.x[e];
      const dy = at.y[player] - at.y[e];
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (distance < pull) pickup.pulled[e] = 1;
      if (distance > gone) despawn(e);
      if (!pickup.pulled[e]) continue;
      if (distance > step) {
        at.x[e] += (dx * step) / distance;
        at.y[e] += (dy * step) / distance;
        continue;
      }
      const { name, experience, health } = PICKUPS[pickup.kind[e]];
      progress.experience += experience;
      hero.health[player] += health;
      if (name === 'magnet') for (const other of entities) pickup.pulled[other] = 1;
      despawn(e);
      taken = true;
    }
    const rate = 1 + 0.5 * Math.min(1, progress.experience / costOf(progress.level));
    if (taken && isHeard(night.ticks, night.crowd)) emit(PlaySound({ sound: ASSETS.gem.id, volume: 0.6, rate }));
  },
});
