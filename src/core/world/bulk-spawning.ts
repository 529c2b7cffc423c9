import { GameError } from '../../errors/errors.ts';
import { ExtensionPoint } from '../definitions/extension-point.ts';
import type { Registry } from '../definitions/registry.ts';
import type { Entity, Spawned } from '../values/entity.ts';
import type { CommandQueue, Commands } from './commands.ts';
import type { World } from './world.ts';

/** The code behind `spawnMany`, which comes with `prefab`. `given` is the call's arguments, unchecked. */
export interface BulkSpawning {
  queue(queue: CommandQueue, given: readonly unknown[]): Spawned[];
  /** Applies the batch that starts at `at`, adds its entities to `spawned`, and gives the place after it. */
  apply(world: World, commands: Commands, at: number, spawned: Entity[]): number;
  spawnAtOnce(world: World, given: readonly unknown[]): Entity[];
}

export const bulkSpawning = new ExtensionPoint<BulkSpawning>('bulk spawning');

export function bulkSpawningIn(registry: Registry): BulkSpawning {
  for (const found of bulkSpawning.in(registry).values()) return found;
  throw new GameError(
    'spawnMany() expects a prefab.\nImport `prefab` at the top of the game, and pass what it returns.',
  );
}
