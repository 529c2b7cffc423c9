import type { Game } from '../../../src/core/game/game.ts';
import type { CueHandler } from '../../protocol/cue.ts';
import type { CuedRole } from '../../protocol/placement.ts';
import type { UpdaterResult } from '../../protocol/tasks.ts';
import { unbatchCues } from '../../transports/unbatch-cues.ts';

/** Input, the broadphase and the updaters in one worker, on one replica. */
export async function createLightActors(
  game: Game,
  create: (role: CuedRole) => Promise<CueHandler>,
): Promise<CueHandler> {
  const ownBroadphase = game.actors.some(({ role }) => role === 'broadphase');
  const [input, updater, broadphase] = await Promise.all([
    create('input'),
    create('updater'),
    ownBroadphase ? undefined : create('broadphase'),
  ]);
  let handler = input;
  const handle: CueHandler = (cue, replica) => {
    handler = Array.isArray(cue.task) ? updater : cue.stage === 'input' ? input : (broadphase as CueHandler);
    const result = handler(cue, replica);
    // The next cue of the batch was made before the conductor could hear of these.
    const patched = handler === updater ? (result as UpdaterResult | undefined)?.patches : undefined;
    if (patched) replica.receive({ updates: patched.map(([key, patches]) => ({ key, patches })) });
    return result;
  };
  handle.transferables = (result) => handler.transferables?.(result) ?? [];
  handle.unbatch = unbatchCues;
  return handle;
}
