import type { Game } from '../../src/definitions/game.ts';
import type { Performer } from '../protocol/cue.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import { createUpdater } from '../updater/index.ts';

/** Most workers run updaters, so they are spared loading the others' code, and XState with it. */
export async function createPerformer(role: PerformerRole, game: Game): Promise<Performer> {
  if (role === 'input') return (await import('../input/index.ts')).createInput(game.input);
  return role === 'broadphase' ? (await import('../broadphase/index.ts')).createBroadphase(game) : createUpdater(game);
}
