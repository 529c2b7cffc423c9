import type { ExploreHints } from 'stagecue';
import { FULL_HEALTH, Progress } from './progress.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'gold is never owed': ({ read }) => read(Progress).gold >= 0,
    'health stays within its limits': ({ read }) => read(Progress).health >= 0 && read(Progress).health <= FULL_HEALTH,
    'what is worn is in the bag': ({ read }) =>
      Object.values(read(Progress).worn).every((item) => item === null || read(Progress).bag.includes(item)),
    'no deed is done twice': ({ read }) => new Set(read(Progress).deeds).size === read(Progress).deeds.length,
    'a hero with no health has fallen': ({ read, scene, overlays }) =>
      read(Progress).health > 0 || scene === 'title' || overlays.includes('fallen'),
  },
  reachable: {
    'a weapon from the smith': ({ read }) => read(Progress).deeds.includes('armed'),
    'the key': ({ read }) => read(Progress).bag.includes('key'),
    'the bell': ({ read }) => read(Progress).bag.includes('bell'),
    'the ending': ({ scene }) => scene === 'ending',
  },
};
