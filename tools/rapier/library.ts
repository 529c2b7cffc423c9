import type * as Library from '@dimforge/rapier2d-deterministic-compat';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { GameError } from '../../src/errors/errors.ts';

export type Rapier = typeof Library;
export type { Library };

/** Rapier's world, and how many of the game's pixels are a metre in it. */
export interface ScaledWorld {
  readonly rapier: Rapier;
  readonly world: Library.World;
  readonly scale: number;
}

// Each simulated game has its own copy of this file, and all share one Rapier.
const STARTED = Symbol.for('stagecue.rapier');

export async function loadRapier(): Promise<Rapier> {
  // Only a `catch` on the import itself lets esbuild bundle a game for which the package is not installed.
  const load = (): Promise<Rapier> =>
    import('@dimforge/rapier2d-deterministic-compat').catch((error: Error) => Promise.reject(error));
  const rapier = await importChunk(load, import.meta.url).catch((error: Error) => error);
  if (rapier instanceof GameError) throw rapier;
  if (rapier instanceof Error || typeof rapier.init !== 'function') {
    throw new GameError(
      `'stagecue/rapier' could not load Rapier${rapier instanceof Error ? ` (${rapier.message.split('\n')[0]})` : ''}.\n` +
        'Install it: npm install @dimforge/rapier2d-deterministic-compat@0.20',
    );
  }
  // A second `init` under way would replace the memory that the first one's worlds are in.
  const shared = rapier.init as { [STARTED]?: Promise<void> };
  await (shared[STARTED] ??= rapier.init().catch((error: unknown) => {
    shared[STARTED] = undefined;
    throw error;
  }));
  return rapier;
}
