import type { Mark, Recording } from '../../src/core/record/recording.ts';
import type { ConfirmedTick, TickEntry } from './match.ts';

// The page may import only types from here: Rollup would put a value in the page's entry, and a worker would import that.

/** How long a scene that the server has loaded waits for the slowest player. */
export const MAX_LOAD_WAIT_SECONDS = 10;

/** A conductor's part in a match. */
export type OnlineSettings =
  /** With `ticksWait`, a tick waits for loads and services, so that when they end does not hang on timing. */
  | { readonly role: 'server'; readonly ticksWait?: boolean }
  /** `inputDelay` is in ticks. */
  | { readonly role: 'client'; readonly inputDelay: number };

/** What a match asks of the server's conductor. It makes one call at a time. */
export interface LeaderCalls {
  /** Runs the next tick. It gives a promise only if the tick has to wait or fails, and rejects with the `Fault`. */
  lead(entry: TickEntry): ConfirmedTick | Promise<ConfirmedTick>;
  /** Runs the ticks before `end` as an earlier server confirmed them. One that is not listed had nothing in it. */
  follow(ticks: readonly ConfirmedTick[], end: number): Promise<void>;
  /** A load then ends only when no player `lacks` its assets, or after `MAX_LOAD_WAIT_SECONDS`. */
  waitForAssets(lacks: (id: number) => boolean): void;
  /** What a recording would hold, as data that no later tick changes. */
  history(): Recording;
  /** The pieces of one of the latest hashes, by the tick that was about to begin. */
  piecesAt(tick: number): Mark['pieces'] | undefined;
  /** Throws a `GameError` if no honest client could have sent this change. */
  checkChange(bytes: Uint8Array): void;
}

/** Counts since the client's conductor started, but for the ticks and the round trip. */
export interface ClientStats {
  readonly tick: number;
  /** The first tick that the server has not confirmed. */
  readonly confirmed: number;
  readonly roundTripMs: number;
  readonly rollbacks: number;
  readonly ticksRunAgain: number;
  readonly longestRollback: number;
  /** Ticks that were due and not run, because the client was too far ahead of what is confirmed. */
  readonly stalls: number;
  /** Changes of its own that counted in a later tick than they were meant for. */
  readonly lateInputs: number;
}

/** What a host asks of a client's conductor. These wait for no other call. */
export interface ClientCalls {
  /** There is a new socket to the match. */
  opened(): void;
  closed(): void;
  /** There will be no other. A start that waits for one fails with the message. */
  abandon(message: string): void;
  receive(bytes: Uint8Array): void;
  /** Chooses whose cameras, looks and sounds a watcher gets. */
  view(player: number): void;
  stats(): ClientStats;
  /** Resolves when no tick, load or snapshot is under way. */
  idle(): Promise<void>;
}

export type ClientNews =
  | { readonly type: 'syncing'; readonly reason: 'joining' | 'behind' | 'parted' }
  | { readonly type: 'synced'; readonly player: number | null }
  /** It is hidden or paused, and the match goes on without it. */
  | { readonly type: 'resting' }
  /** `recording` is the client's own, up to where it saw that it had parted. */
  | {
      readonly type: 'healed';
      readonly tick: number;
      readonly pieces: readonly string[];
      readonly recording: Uint8Array;
    }
  /** It has run the match's last tick. */
  | { readonly type: 'ended'; readonly result: unknown };

/** What a client's conductor asks of its host, which has the socket. */
export interface MatchLink {
  /** A conductor has started. Gives how many did before it, and whether there is a socket. Throws if none will come. */
  attach(): { readonly earlier: number; readonly open: boolean };
  /** Bytes that are sent while there is no socket are lost. */
  send(bytes: Uint8Array): void;
  tell(news: ClientNews): void;
}
