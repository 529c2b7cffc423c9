import type { Game } from '../../src/definitions/game.ts';
import type { Performer } from '../protocol/cue.ts';
import type { UpdaterResult, UpdaterTask } from '../protocol/tasks.ts';
import { Runner } from './runner.ts';

/** Runs whichever of the game's updaters a cue names. */
export function createUpdater(game: Game): Performer<UpdaterTask, UpdaterResult | undefined> {
  const runners: Runner[] = [];
  return ({ tick, guarded, task: [index, from, to] }, replica) =>
    (runners[index] ??= new Runner(game, game.updaters[index], replica, guarded)).run(tick, from, to);
}
