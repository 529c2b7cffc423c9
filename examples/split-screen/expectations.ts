import type { ExploreHints } from 'stagecue';
import { Racer, Round, SEATS } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'no racer owes gems': ({ read }) => read(Racer).every(({ gems }) => gems >= 0),
    'nobody joins twice': ({ read }) => new Set(read(Round).players).size === read(Round).players.length,
    'a round has winners once it is over, and no sooner': ({ read }) =>
      (read(Round).phase === 'over') === read(Round).winners.length > 0,
  },
  reachable: {
    'every seat taken': ({ read }) => read(Racer).length === SEATS.length,
    'the end of a round': ({ read }) => read(Round).phase === 'over',
  },
};
