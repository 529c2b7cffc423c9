import { readJournal } from './journal-records.ts';
import { settleLimits, type MatchLimits } from './limits.ts';
import type { MatchHost } from './match-host.ts';
import { Match } from './match.ts';
import { openLeader, type LeaderOptions, type OpenLeader } from './open-leader.ts';
import type { ServerGame } from './server-game.ts';

export type { MatchLimits } from './limits.ts';
export type { DropReason, Journal, MatchHost, MatchOutcome, PartingReport } from './match-host.ts';
export type { Match } from './match.ts';
export { loadServerGame, type ServerGame } from './server-game.ts';

export interface MatchOptions extends Omit<LeaderOptions, 'keptTicks'> {
  readonly limits?: Partial<MatchLimits>;
  /** A journal's records, to go on from. Each client's seat is then kept as if its connection had dropped. */
  readonly resume?: readonly Uint8Array[];
}

/** Resolves once the first scene is set up. The ticks begin with the first client's `sync`. */
export async function openMatch(
  served: ServerGame,
  host: MatchHost,
  { limits, resume, ...options }: MatchOptions = {},
): Promise<Match<OpenLeader>> {
  const [settled, saved] = [settleLimits(limits), resume && readJournal(resume)];
  const keptTicks = Math.ceil((settled.recordingMs * served.game.tickRate) / 1000);
  return new Match(await openLeader(served, { ...options, keptTicks }, saved), host, settled, saved);
}
