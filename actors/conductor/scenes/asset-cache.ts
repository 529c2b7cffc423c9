import type { LoadingCache } from './loading-cache.ts';

export type AssetCache = Omit<LoadingCache, 'meter' | 'borrow'> & Partial<Pick<LoadingCache, 'meter' | 'borrow'>>;

const NO_PICTURES = {};
const nothing = (): undefined => undefined;

/** The cache of a game that has no asset, which so downloads none of the code that loads one. */
export const NO_ASSETS: AssetCache = {
  spawnMap: undefined,
  has: () => false,
  content: nothing,
  pictures: () => NO_PICTURES,
  error: nothing,
  arriving: nothing,
  request: nothing,
  require: () => Promise.resolve(),
  forgetFailures: nothing,
  keepOnly: nothing,
};
