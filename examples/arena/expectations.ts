import type { ExploreHints } from 'stagecue';
import { Health, MAX_SHIELDS, Round, Score, Ship, Wave } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'shields stay within their limits': ({ read }) => read(Round).shields >= 0 && read(Round).shields <= MAX_SHIELDS,
    'the best score is the best': ({ read }) => read(Score).best >= read(Score).points,
    'no enemy outlives its health': ({ read }) => read(Health).every(({ left }) => left > 0),
  },
  reachable: {
    'the third wave': ({ read }) => read(Wave).number >= 3,
    'a spread shot': ({ read }) => read(Ship).some(({ spread }) => spread > 0),
  },
};
