import type { Bug } from './plant.ts';

/** The search is not tuned on these, so they tell how it does on bugs that it has never met. */
export const HELD_OUT: readonly Bug[] = [
  {
    name: 'held-out-1',
    example: 'arena',
    needs: 'Have an enemy drop a shield, and pick it up unhurt',
    file: 'updaters/touch.ts',
    from: 'round.shields = Math.min(MAX_SHIELDS, round.shields + 1);',
    to: 'round.shields++;',
    finding: /^invariant: .*shields stay within their limits/,
  },
  {
    name: 'held-out-2',
    example: 'split-screen',
    needs: 'Cross the field, and ram a racer who has one or two gems',
    file: 'score.ts',
    from: 'Math.min(MOST_STOLEN, racer.gems[victim]);',
    to: 'racer.gems[victim] > 0 ? MOST_STOLEN : 0;',
    finding: /^invariant: .*no racer owes gems/,
  },
  {
    name: 'held-out-3',
    example: 'quest',
    needs: 'Enter the barrow, and open a chest of its west wing',
    file: 'updaters/explore.ts',
    from: 'progress.bag.push(item);',
    to: 'const { slot } = ITEMS[item];\n      if (slot) progress.worn[slot] = item;\n      else progress.bag.push(item);',
    finding: /^invariant: .*what is worn is in the bag/,
  },
  {
    name: 'held-out-4',
    example: 'platformer',
    needs: 'Cross the first pit, and land on a beetle',
    file: 'updaters/touch.ts',
    from: 'velocity.y[e] = -BOUNCE_SPEED;',
    to: 'velocity.y[e] = -BOUNCE_SPEED * Math.sqrt(-velocity.y[e] / 340);',
    finding: /^nan: /,
  },
  {
    name: 'held-out-5',
    example: 'dig',
    needs: 'Find a ruby, and dig it out unhurt',
    file: 'updaters/dig.ts',
    from: 'else trip.health = Math.min(FULL_HEALTH, trip.health + 1);',
    to: 'else trip.health = Math.max(FULL_HEALTH, trip.health + 1);',
    finding: /^invariant: .*health stays within its limits/,
  },
];
