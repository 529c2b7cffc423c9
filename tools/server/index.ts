/**
 * Hosts the matches of an online game.
 * @module stagecue/server
 */
export { createMatchRoom, type MatchRoom } from './match-room.ts';
export type { JoinAttempt, MatchPlayer, MatchOutcome, MatchRoomOptions, ServerReport } from './setup/options.ts';
export { serveMatches, type MatchServer, type ServeMatchesOptions } from './serve-matches.ts';
