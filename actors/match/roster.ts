import { GameError } from '../../src/errors/errors.ts';
import type { ToServer } from '../protocol/match.ts';
import { TokenBucket, type MatchLimits } from './limits.ts';
import { Seats } from './seats.ts';

/** A machine that is too slow to keep up gets a snapshot this often, after the first few. */
const [SNAPSHOTS_PER_SECOND, SNAPSHOT_BURST_MS] = [2, 2000];

interface OpenSync extends Extract<ToServer, { type: 'sync' }> {
  /** Those in which it has parted. */
  readonly pieces?: readonly string[];
  /** It waits for a snapshot of this tick or later. */
  snapshotSince?: number;
}

export interface Client {
  readonly id: string;
  /** `null` for one who watches. */
  readonly player: number | null;
  /** Whether the game has been told of it, or is about to be. */
  joined: boolean;
  /** Whether it has had its `start`, and gets every tick. */
  following: boolean;
  /** When its connection dropped, if it has none. */
  droppedAt?: number;
  /** When it took its place, until it first syncs or rests. */
  awaitedSince?: number;
  /** Its `sync`, until that is answered. */
  sync?: OpenSync;
  /** The ids of those that it has loaded, if it has told them since its last `sync`. */
  assets?: ReadonlySet<number>;
  readonly rates: Readonly<Record<'messages' | 'bytes' | 'syncs' | 'snapshots', TokenBucket>>;
}

/** Who has a seat, as the journal keeps it. A watcher has no key to come back with, and joins anew. */
export interface SavedRoster {
  readonly clients: readonly (readonly [id: string, player: number | null, joined: boolean])[];
  readonly present: readonly number[];
}

/** The clients of a match, and their seats. */
export class Roster {
  readonly clients = new Map<string, Client>();
  readonly seats: Seats;
  readonly #players: number;
  readonly #tickRate: number;
  readonly #limits: MatchLimits;
  /** Whether anyone has ever been in it. */
  used = false;

  constructor(game: { players: number; tickRate: number }, limits: MatchLimits, now: number, saved?: SavedRoster) {
    this.#players = game.players;
    this.#tickRate = game.tickRate;
    this.#limits = limits;
    this.seats = new Seats(game.players, saved?.present);
    for (const [id, player, joined] of saved?.clients ?? []) this.disconnect(this.#add(id, player, joined), now);
    for (const player of saved?.present ?? []) if (!this.#seated(player)?.joined) this.seats.leave(player);
  }

  admit(id: string, watch: boolean, now: number): Client {
    const { watchers } = this.#limits;
    const free = this.seatHolders().indexOf(null);
    if (watch && this.where(({ player }) => player === null).length >= watchers)
      throw new GameError(`The match has its ${watchers} watchers.\nTry again later.`);
    if (!watch && free < 0)
      throw new GameError(`The match has its ${this.#players} players.\nWatch it, or join another.`);
    return Object.assign(this.#add(id, watch ? null : free, false), { awaitedSince: now });
  }

  /** The game hears of a player only once its engine is running. */
  enter(client: Client): void {
    if (!client.joined && client.player !== null) this.seats.join(client.player);
    client.joined = true;
  }

  rest(client: Client): void {
    if (client.joined && client.player !== null) this.seats.rest(client.player);
    client.following = false;
    client.sync = undefined;
  }

  disconnect(client: Client, now: number): void {
    this.rest(client);
    client.droppedAt ??= now;
  }

  remove({ id, player }: Client): void {
    this.clients.delete(id);
    if (player !== null) this.seats.leave(player);
  }

  seatHolders(): (string | null)[] {
    return Array.from({ length: this.#players }, (_, player) => this.#seated(player)?.id ?? null);
  }

  /** Of those who are playing: nobody waits for one who watches, rests, has dropped or is still taking up a snapshot. */
  anyPlayerLacks(asset: number): boolean {
    return (
      this.where(({ player, following, assets }) => player !== null && following && assets?.has(asset) === false)
        .length > 0
    );
  }

  where(test: (client: Client) => unknown): Client[] {
    const found: Client[] = [];
    for (const client of this.clients.values()) if (test(client)) found.push(client);
    return found;
  }

  save(): SavedRoster {
    const inGame = ({ player, joined }: Client): boolean => joined && player !== null && !this.seats.isJoining(player);
    return {
      clients: this.where(({ player }) => player !== null).map(
        (client) => [client.id, client.player, inGame(client)] as const,
      ),
      present: [...this.seats.present],
    };
  }

  #seated(player: number): Client | undefined {
    return this.where((client) => client.player === player)[0];
  }

  #add(id: string, player: number | null, joined: boolean): Client {
    const { messagesPerSecond, bytesPerSecond, syncsPerSecond, burstMs } = this.#limits;
    const rates = {
      messages: new TokenBucket(messagesPerSecond + 2 * this.#tickRate, burstMs),
      bytes: new TokenBucket(bytesPerSecond, burstMs),
      syncs: new TokenBucket(syncsPerSecond, burstMs),
      snapshots: new TokenBucket(SNAPSHOTS_PER_SECOND, SNAPSHOT_BURST_MS),
    };
    const client: Client = { id, player, joined, following: false, droppedAt: undefined, sync: undefined, rates };
    this.clients.set(id, client);
    this.used = true;
    return client;
  }
}
