import type { DropReason, MatchLimits } from '../../../actors/match/index.ts';
import type { ErrorData } from '../../../actors/protocol/errors.ts';

/** Names one opening of a match, from 1 on. A match that is resumed gets another, so what is left of the old is ignored. */
export type Slot = number;

/** In `pulse`: a count that rises while the thread is well, and the slot whose code is running, or 0. */
export const BEAT = 0;
export const RUNNING = 1;

export interface ThreadSettings {
  readonly pulse: Int32Array;
  readonly assetBase: string;
  readonly limits: Partial<MatchLimits>;
  /** Whether a match waits for `stored` before it shows what it has journalled. */
  readonly durable: boolean;
}

/** `reserve` takes a new place. `check` and `attach` are for one that the client has, and `attach` starts it afresh. */
export type Question = 'reserve' | 'check' | 'attach';

export type Answer = { readonly player: number | null } | { readonly refused: 'full' | 'seat' | 'ended' };

export interface Outcome {
  readonly reason: 'ended' | 'empty' | 'fault';
  readonly tick: number;
  readonly result?: unknown;
  readonly error?: ErrorData;
  readonly recording?: Uint8Array;
  /** Who had each seat in the last tick. Absent if the match has not lived to say. */
  readonly seats?: readonly (string | null)[];
}

export interface ToThread {
  open(slot: Slot, seed: number, journal: readonly Uint8Array[]): void;
  ask(slot: Slot, question: Question, client: string, watch: boolean): void;
  receive(slot: Slot, client: string, bytes: Uint8Array): void;
  disconnect(slot: Slot, client: string): void;
  leave(slot: Slot, client: string): void;
  stored(slot: Slot): void;
  end(slot: Slot): void;
  close(slot: Slot): void;
}

export interface FromMatch {
  opened(): void;
  /** One for each `ask`, in order. */
  answer(answer: Answer): void;
  seats(free: number): void;
  send(clients: readonly string[], bytes: Uint8Array): void;
  drop(client: string, reason: DropReason): void;
  parted(player: number | null, tick: number, pieces: readonly string[]): void;
  append(record: Uint8Array): void;
  replace(records: readonly Uint8Array[]): void;
  ending(): void;
  ended(outcome: Outcome): void;
}

export interface FromThread {
  ready(): void;
  /** An error that nothing caught, and that is no match's. */
  stray(error: ErrorData): void;
  loadFailed(asset: string, message: string): void;
  match(slot: Slot, name: keyof FromMatch, ...args: unknown[]): void;
}
