import type { Timing } from '../protocol/conductor-host.ts';
import type { LeaderCalls } from '../protocol/online.ts';

export interface DropReason {
  /** `'invalid'` is for what no honest client sends, and `'timeout'` for one that did not come back. */
  readonly code: 'limit' | 'invalid' | 'timeout';
  readonly message: string;
}

export interface MatchOutcome {
  /** `'empty'` if everyone has gone. */
  readonly reason: 'ended' | 'empty' | 'fault';
  /** What `EndMatch` or `end` was given. */
  readonly result: unknown;
  readonly error?: Error;
  /** The first tick that was not run. */
  readonly tick: number;
  /** An ordinary recording. That of a resumed match starts at the snapshot that it was resumed from. */
  readonly recording: Uint8Array;
}

export interface PartingReport {
  readonly client: string;
  readonly player: number | null;
  readonly tick: number;
  /** Such as `component Transform`. None if the server no longer has that tick's hashes. */
  readonly pieces: readonly string[];
}

/** A list of records that outlives the match's thread. It gets one call at a time, and a rejection ends the match. */
export interface Journal {
  append(record: Uint8Array): void | Promise<void>;
  /** Replaces all the records, or none. */
  replace(records: readonly Uint8Array[]): void | Promise<void>;
}

/** What a match asks of whoever has the sockets and the clock. A client is known by the id that `join` was given. */
export interface MatchHost {
  readonly timing: Timing;
  readonly journal?: Journal;
  /** The bytes must not be changed or transferred. */
  send(clients: readonly string[], bytes: Uint8Array): void;
  /** The match has forgotten this client. */
  drop(client: string, reason: DropReason): void;
  /** It is over, and `ended` follows once the recording is written. */
  ending?(): void;
  ended(outcome: MatchOutcome): void;
  parted?(report: PartingReport): void;
}

/** The server's conductor, as a match uses it. */
export interface Leader extends Omit<LeaderCalls, 'follow' | 'history'> {
  readonly tickRate: number;
  readonly players: number;
  /** Copies the world at once, and compresses it on another thread. */
  snapshot(): Promise<Uint8Array>;
  recording(): Promise<Uint8Array>;
  /** The same error, with the game's own lines in its stack. */
  restoreError(thrown: unknown): Error;
  stop(): Promise<void>;
}

export interface MatchStatus {
  /** The next to be run. */
  readonly tick: number;
  /** The first tick that clients may not know of yet. */
  readonly confirmed: number;
  readonly ended: boolean;
  /** Who has each seat. */
  readonly seats: readonly (string | null)[];
}
