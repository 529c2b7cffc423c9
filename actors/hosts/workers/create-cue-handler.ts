import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { Actor } from '../../../src/core/updaters/actor.ts';
import type { CueHandler } from '../../protocol/cue.ts';
import { usesBroadphase, type CuedRole } from '../../protocol/placement.ts';
import type { StartContext } from '../../protocol/roles.ts';
import { createUpdater } from '../../updater/index.ts';

/** Most workers run updaters, so they are spared loading the others' code, and XState with it. */
export async function createCueHandler(
  role: CuedRole,
  name: string,
  game: Game,
  start: StartContext,
): Promise<CueHandler> {
  if (role === 'updater') return createUpdater(game);
  if (role === 'light')
    return (await importChunk(() => import('./light-actors.ts'), import.meta.url)).createLightActors(game, (each) =>
      createCueHandler(each, each, game, start),
    );
  if (role === 'input')
    return (await importChunk(() => import('../../input/index.ts'), import.meta.url)).createInput(game.input);
  if (role === 'broadphase' && !usesBroadphase(game)) return () => undefined;
  if (role === 'broadphase')
    return (await importChunk(() => import('../../broadphase/index.ts'), import.meta.url)).createBroadphase(
      game,
      start,
    );
  const actor = game.actors.find((each) => each.name === name) as Actor;
  if (role === 'service')
    return (await importChunk(() => import('../../updater/service.ts'), import.meta.url)).createService(
      game,
      actor,
      start,
    );
  return (await importChunk(() => import('../../updater/subsystem.ts'), import.meta.url)).createSubsystem(
    game,
    actor,
    start,
  );
}
