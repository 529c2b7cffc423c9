import type { ExploreHints } from 'stagecue';
import { Hero, Phase, Tally } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'no more coins are taken than were laid out': ({ read }) => read(Tally).coins <= read(Tally).coinsInAll,
    'a level has one hero': ({ read, scene }) => !['meadow', 'ridge'].includes(scene) || read(Hero).length === 1,
    'a hero who is hurt comes back': ({ read }) =>
      read(Hero).every(({ phase, wait }) => phase !== Phase.hurt || wait > 0),
  },
  reachable: {
    'the second level': ({ scene }) => scene === 'ridge',
    'the ending': ({ scene }) => scene === 'ending',
  },
};
