import type { Mark } from '../../src/core/record/recording.ts';

/** Rises with any change to these messages, or to a player's change. A client of another version is refused. */
export const PROTOCOL_VERSION = 1;
/** The server's hash is sent at each tick that is a multiple of this. */
export const HASH_INTERVAL = 60;

/** `rest` lets go of all that the player holds, and keeps the seat: the tab is hidden, or the connection has dropped. */
export type SeatChange = readonly [player: number, change: 'join' | 'leave' | 'rest'];

/**
 * What has changed in one player's input, as it travels. Whatever it leaves out stays as it was, so the guess for a
 * player that nothing is known of is no change at all.
 */
export type PlayerChange = readonly [player: number, bytes: Uint8Array];

/** What the server puts into a tick. Each list applies in order, and `seats` first. */
export interface TickEntry {
  readonly seats?: readonly SeatChange[];
  /** A player has several if some came late. */
  readonly changes?: readonly PlayerChange[];
}

/** A tick that the server has run, with all that another machine needs to run it alike. */
export interface ConfirmedTick extends TickEntry {
  readonly tick: number;
  /** Outside news, by the key of the world's value: the ends of loads, and services' answers. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** The updaters switched off from this tick on. */
  readonly off?: readonly string[];
  /** 32 bits of the hash as this tick ended, if the next is a multiple of `HASH_INTERVAL`. */
  readonly hash?: number;
  /** Present if the game has ended the match in this tick. */
  readonly ended?: { readonly result: unknown };
}

/** A client's state where its hash was not the server's: as `tick` was about to begin. */
export interface Parting {
  readonly tick: number;
  readonly pieces: Mark['pieces'];
}

export type ToServer =
  /** Asks for a `start`, and sends no input until it has that. `have` is the first tick that it lacks, if it has a world. */
  | { readonly type: 'sync'; readonly id: number; readonly have?: number; readonly parted?: Parting }
  /** It counts in `tick`, or in the next to be run if that has passed, and never before an earlier `input`. */
  | { readonly type: 'input'; readonly tick: number; readonly change: Uint8Array }
  | { readonly type: 'ping'; readonly id: number }
  /** The assets that it has, after each `start` and whenever they change, in a game that has any. */
  | { readonly type: 'assets'; readonly ids: readonly number[] }
  /** Wants no ticks until its next `sync`. */
  | { readonly type: 'rest' };

/** The answer to a `sync`. The ticks from `tick` on follow at once. */
export interface Start {
  readonly type: 'start';
  readonly id: number;
  /** `null` for one who watches. */
  readonly player: number | null;
  readonly tick: number;
  /** Absent if `tick` is the `have` of the `sync`. */
  readonly snapshot?: Uint8Array;
  /** How many of this player's changes from before the `sync` are in the ticks from `tick` on, or still wait for one. */
  readonly earlier: number;
  /** As in `pong`. */
  readonly clock: number;
  /** The pieces that differed, such as `component Transform`, if the `sync` told of a parting. */
  readonly parted?: readonly string[];
}

export type ToClient =
  | Start
  /** Confirms every tick before `end`. One that is not listed had nothing in it. */
  | { readonly type: 'ticks'; readonly end: number; readonly ticks: readonly ConfirmedTick[] }
  /** The server's time as the ping came, in ticks with a fraction: it runs tick n at n. This tells how early input comes. */
  | { readonly type: 'pong'; readonly id: number; readonly clock: number };
