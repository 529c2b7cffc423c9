import type { ExploreHints } from 'stagecue';
import { FULL_HEALTH, Trip } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'health stays within its limits': ({ read }) => read(Trip).health >= 0 && read(Trip).health <= FULL_HEALTH,
    'no block or torch is owed': ({ read }) => read(Trip).blocks >= 0 && read(Trip).torches >= 0,
    'a miner with no health does not play on': ({ read }) => read(Trip).health > 0 || read(Trip).phase !== 'playing',
  },
  reachable: {
    gold: ({ read }) => read(Trip).gold > 0,
    'a heartstone': ({ read }) => read(Trip).gems.includes(true),
  },
};
