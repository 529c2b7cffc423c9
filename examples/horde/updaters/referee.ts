import { updater, write } from 'stagecue';
import { DAWN, TICK_RATE, crowdAt } from '../rules/night.ts';
import { TOP_LEVEL, costOf } from '../rules/upgrades.ts';
import { Hero, Night, Progress } from '../state.ts';

export const referee = updater('referee', {
  stage: 'late',
  each: { hero: Hero },
  uses: { night: write(Night), progress: write(Progress) },
  run({ hero, night, progress }, { entities: [e], input, openOverlay }) {
    const seconds = ++night.ticks / TICK_RATE;
    night.crowd = crowdAt(seconds);

    if (hero.health[e] <= 0) openOverlay('defeat');
    else if (seconds >= DAWN) openOverlay('victory');
    else if (input.pressed('pause')) openOverlay('paused');
    else if (progress.level < TOP_LEVEL && progress.experience >= costOf(progress.level)) {
      progress.experience -= costOf(progress.level++);
      openOverlay('levelUp');
    }
  },
});
