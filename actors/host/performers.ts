import type { Game } from '../../src/definitions/game.ts';
import { createBroadphase } from '../broadphase/index.ts';
import { createInput } from '../input/index.ts';
import type { Performer } from '../protocol/cue.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import { createUpdater } from '../updater/index.ts';

export function createPerformer(role: PerformerRole, game: Game): Performer {
  if (role === 'input') return createInput(game.input);
  return role === 'broadphase' ? createBroadphase(game) : createUpdater(game);
}
