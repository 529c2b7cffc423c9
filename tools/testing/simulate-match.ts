import { onTestFinished } from 'vitest';
import type { GameSource } from '../../actors/hosts/node/simulate.ts';
import { openSimulatedMatch } from './match/index.ts';
import type { SimulatedMatch, SimulateMatchOptions } from './match/types.ts';

/**
 * Runs a server and its clients in virtual time, over a seeded network, and stops them when the test ends. It resolves
 * once every player has joined. The same seed gives the same match.
 */
export async function simulateMatch(game: GameSource, options: SimulateMatchOptions = {}): Promise<SimulatedMatch> {
  const match = await openSimulatedMatch(game, options, true);
  onTestFinished(() => match.stop());
  return match;
}
