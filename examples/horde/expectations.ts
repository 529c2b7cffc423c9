import type { ExploreHints } from 'stagecue';
import { HERO, TOP_RANK } from './rules/upgrades.ts';
import { Hero, Progress } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'the hero is never more than healthy': ({ read }) => read(Hero).every(({ health }) => health <= HERO.health),
    'no upgrade passes its top rank': ({ read }) => Object.values(read(Progress).ranks).every((n) => n <= TOP_RANK),
  },
  reachable: {
    'a second level': ({ read }) => read(Progress).level > 1,
  },
};
