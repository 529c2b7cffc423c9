import type { World } from '../../../src/core/world/world.ts';

/** Rises whenever the world is set back or restored with no list of what differs, after which no cache of it holds. */
export const jumpsOf = ({ rollBacks, restores, undos }: World): number => rollBacks + restores - undos;
