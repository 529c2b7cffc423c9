import type { Game } from '../../src/core/game/game.ts';
import type { CueHandler } from '../protocol/cue.ts';
import { transferablesOf, type UpdaterResult, type UpdaterTask } from '../protocol/tasks.ts';
import { Runner } from './runner.ts';

/** Runs whichever of the game's updaters a cue names. */
export function createUpdater(game: Game): CueHandler<UpdaterTask, UpdaterResult | undefined> {
  const runners: Runner[] = [];
  const handle: CueHandler<UpdaterTask, UpdaterResult | undefined> = (
    { tick, guarded, task: [index, from, to, , rerun] },
    replica,
  ) => (runners[index] ??= new Runner(game, game.updaters[index], replica, guarded)).run(tick, from, to, rerun);
  return Object.assign(handle, { transferables: transferablesOf });
}
