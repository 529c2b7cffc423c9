import { checkOptions, checkWhole } from '../../src/errors/checks.ts';

/** What a match allows each client. */
export interface MatchLimits {
  /** How long the seat of a client whose connection has dropped is kept. */
  readonly keepSeatMs: number;
  readonly watchers: number;
  readonly messageBytes: number;
  /** Besides two for each tick. */
  readonly messagesPerSecond: number;
  readonly bytesPerSecond: number;
  readonly syncsPerSecond: number;
  /** How long a stall the rates allow for: what was sent in it may all come at once. */
  readonly burstMs: number;
  /** How far ahead of the server a client's input may be. */
  readonly aheadMs: number;
  /** How long a newcomer may hold a place before it asks for the world, or says that it rests. */
  readonly syncMs: number;
  /** How much of a match its recording holds at least. A longer match loses its start. */
  readonly recordingMs: number;
  /** How often the journal starts afresh from a snapshot. */
  readonly journalSnapshotMs: number;
}

export const DEFAULT_LIMITS: MatchLimits = {
  keepSeatMs: 30_000,
  watchers: 64,
  messageBytes: 65_536,
  messagesPerSecond: 20,
  bytesPerSecond: 16_384,
  syncsPerSecond: 5,
  burstMs: 30_000,
  aheadMs: 5000,
  syncMs: 60_000,
  recordingMs: 600_000,
  journalSnapshotMs: 10_000,
};

export function settleLimits(given: Partial<MatchLimits> = {}): MatchLimits {
  checkOptions('`limits`', given, Object.keys(DEFAULT_LIMITS));
  const settled = (Object.keys(DEFAULT_LIMITS) as (keyof MatchLimits)[]).map((name) => {
    const least = name === 'keepSeatMs' || name === 'watchers' ? 0 : 1;
    return [name, checkWhole(`\`limits.${name}\``, given[name] ?? DEFAULT_LIMITS[name], least, 2 ** 31 - 1)];
  });
  return Object.fromEntries(settled) as MatchLimits;
}

export class TokenBucket {
  readonly perSecond: number;
  readonly #capacity: number;
  #tokens: number;
  #filledAt = -Infinity;

  constructor(perSecond: number, burstMs: number) {
    this.perSecond = perSecond;
    this.#tokens = this.#capacity = (perSecond * Math.max(burstMs, 1000)) / 1000;
  }

  /** Takes nothing if there is not enough. */
  take(now: number, amount: number = 1): boolean {
    this.#tokens = Math.min(this.#capacity, this.#tokens + ((now - this.#filledAt) * this.perSecond) / 1000);
    this.#filledAt = now;
    if (this.#tokens < amount) return false;
    this.#tokens -= amount;
    return true;
  }
}
