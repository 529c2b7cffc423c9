import type { PlayerChange, SeatChange, TickEntry } from '../protocol/match.ts';

/** A burst after a stall is spread over ticks, so that no client can make one tick long. */
const CHANGES_PER_TICK = 32;

type Waiting = SeatChange[1] | { readonly tick: number; readonly change: Uint8Array };

/** What waits for a tick, for each seat in the order that it came. */
export class Seats {
  /** The players that the game has been told of, as of the last entry. */
  readonly present: Set<number>;
  readonly #queues: Waiting[][];

  constructor(count: number, present: readonly number[] = []) {
    this.present = new Set(present);
    this.#queues = Array.from({ length: count }, () => []);
  }

  join(player: number): void {
    this.#queues[player].push('join');
  }

  /** It follows the changes that still wait, which would otherwise press the keys again. */
  rest(player: number): void {
    if (this.#queues[player].at(-1) !== 'rest') this.#queues[player].push('rest');
  }

  /** Drops what waits, so that the seat's next player does not wait for it. */
  leave(player: number): void {
    this.#queues[player] = this.present.has(player) ? ['leave'] : [];
  }

  change(player: number, tick: number, change: Uint8Array): void {
    this.#queues[player].push({ tick, change });
  }

  changesWaiting(player: number): number {
    return this.#queues[player].filter((waiting) => typeof waiting !== 'string').length;
  }

  isJoining(player: number): boolean {
    return this.#queues[player].includes('join');
  }

  take(tick: number): TickEntry {
    let seats: SeatChange[] | undefined;
    let changes: PlayerChange[] | undefined;
    for (let player = 0; player < this.#queues.length; player++) {
      const queue = this.#queues[player];
      for (let taken = 0; queue.length > 0; queue.shift()) {
        const [next] = queue;
        // A tick applies its seats before its changes, so a seat's change that follows one is left for the next tick.
        if (typeof next === 'string' ? taken > 0 : next.tick > tick || taken++ === CHANGES_PER_TICK) break;
        if (typeof next === 'string') (seats ??= []).push([player, next]);
        else (changes ??= []).push([player, next.change]);
        if (next === 'join') this.present.add(player);
        if (next === 'leave') this.present.delete(player);
      }
    }
    return { ...(seats && { seats }), ...(changes && { changes }) };
  }
}
