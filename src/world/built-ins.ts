import type { Game } from '../definitions/game.ts';
import type { UpdaterStage } from '../definitions/updater.ts';
import { createMotion } from './motion.ts';
import type { World } from './world.ts';

/** The engine's own steps in a stage. They run in the conductor once every updater has answered. */
export interface BuiltIns {
  /** Before the stage's queued changes are applied. */
  readonly before: readonly (() => void)[];
  /** After them, so these see what was spawned. */
  readonly after: readonly (() => void)[];
}

export function createBuiltIns(world: World, game: Game): Record<UpdaterStage, BuiltIns> {
  const dt = 1 / game.tickRate;
  return {
    update: { before: [createMotion(world, dt)], after: [] },
    late: { before: [], after: [] },
  };
}
