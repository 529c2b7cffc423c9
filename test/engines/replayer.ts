// Bundled for engines that have no workers or no DOM: the conductor and every handler on one thread, and no assets.
import { Conductor } from '../../actors/conductor/index.ts';
import { createCueHandler } from '../../actors/hosts/workers/create-cue-handler.ts';
import { placeActors } from '../../actors/protocol/placement.ts';
import { settle } from '../../actors/protocol/settings.ts';
import game from '../../examples/arena/game.ts';

declare const RECORDING: number[];
declare const report: (outcome: string) => void;

async function replay() {
  const settings = settle({}, { transport: 'inline', cores: 3, seed: 0 });
  const { roles } = placeActors(game, settings);
  const conductor = await Conductor.create(game, settings, {
    connect: (actor) => createCueHandler(roles.get(actor) ?? 'broadphase', actor, game, { signal: undefined as never }),
    connectRenderer: async () => undefined,
    load: async () => ({ content: undefined }),
    release: () => undefined,
    tell: () => undefined,
    storage: async () => undefined,
    hear: () => undefined,
    replace: async () => undefined,
    dismiss: () => undefined,
    showActors: () => undefined,
  });
  await conductor.start(Uint8Array.from(RECORDING));
  await conductor.step(conductor.status().kept.last);
  return conductor.hash();
}

replay().then(report, (error) => report(`${error}\n${error.stack}`));
