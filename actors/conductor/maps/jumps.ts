import type { World } from '../../../src/core/world/world.ts';

/** Rises whenever the world is set back or restored, after which no cache of it holds. */
export const jumpsOf = ({ rollBacks, restores }: World): number => rollBacks + restores;
