import { simulate, type Simulation } from 'stagecue/node';
import type { GameSource } from '../../../actors/hosts/node/simulate.ts';
import type { MatchClient, NetworkConditions, SimulatedMatch } from 'stagecue/testing';

export const onlineGame = (name: 'tag' | 'yard' | 'tour' | 'crates'): URL => new URL(`./${name}.ts`, import.meta.url);

export const BAD_NETWORK: NetworkConditions = { latencyMs: 60, jitterMs: 40, loss: 0.02, dropsPerMinute: 10 };

/** The server's hash, and then each client's. */
export function hashesOf({ server, clients }: SimulatedMatch, of: readonly MatchClient[] = clients): Promise<string[]> {
  return Promise.all([server, ...of].map((machine) => machine.hash()));
}

/** Runs the server's recording offline to its end, which checks every hash in it. The caller stops it. */
export async function replayOf({ server }: SimulatedMatch, game: GameSource, assetBase?: URL): Promise<Simulation> {
  const replay = await simulate(game, { transport: 'inline', replay: await server.recording(), assetBase });
  const { tick, kept } = await replay.status();
  await replay.step(kept.last - tick);
  return replay;
}
