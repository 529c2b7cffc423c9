import { clamp } from '../../../src/math/scalar.ts';

const SAMPLES = 12;
const FIRST_SAMPLES = 4;
const [FIRST_PING_MS, PING_MS] = [50, 250];
const MAX_UNANSWERED = 64;
/** Input is timed to be early on this share of trips. To cover the rest, which lose a packet, would deepen every rollback. */
const ON_TIME = 0.8;
const MARGIN_TICKS = 1.25;
/** The clock gives or takes at most this share. */
const MAX_PACE_CHANGE = 0.05;
const PACE_CHANGE_A_TICK = 0.025;
/** The pace changes once the client is off by the first, and until it is within the second, so the display's lock is mostly kept. */
const [STEER_FROM, STEER_UNTIL] = [0.75, 0.2];
/** Further off than this, in ticks, it runs more ticks at once, or none. */
const MAX_ERROR = 4;

const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;

/** Works out from pings which tick a client should be running, for its input to reach the server just in time. */
export class ServerClock {
  /** How fast the client's clock should run. */
  pace = 1;
  readonly #tickMs: number;
  readonly #sentAt = new Map<number, number>();
  /** For each ping, the server's clock as it came, less this one's as it left. */
  #offsets: number[] = [];
  #trips: number[] = [];
  #offset = 0;
  #pings = 0;
  #pingsSinceStart = 0;
  #nextPingAt = 0;

  constructor(tickMs: number) {
    this.#tickMs = tickMs;
  }

  get roundTripMs(): number {
    return quantile(this.#trips, 0.5);
  }

  /** A match that has moved to another process has another clock, so only this sample counts. */
  restart(sentAt: number, clock: number, now: number): void {
    this.#sentAt.clear();
    this.#offsets = [];
    this.#trips = [];
    this.#pingsSinceStart = this.#nextPingAt = 0;
    this.#note(sentAt, clock, now);
  }

  /** The id of a ping to send, if one is due. */
  ping(now: number): number | undefined {
    if (now < this.#nextPingAt) return undefined;
    this.#nextPingAt = now + (++this.#pingsSinceStart < FIRST_SAMPLES ? FIRST_PING_MS : PING_MS);
    const id = this.#pings++ % MAX_UNANSWERED;
    this.#sentAt.set(id, now);
    return id;
  }

  pong(id: number, clock: number, now: number): void {
    const sentAt = this.#sentAt.get(id);
    this.#sentAt.delete(id);
    if (sentAt !== undefined) this.#note(sentAt, clock, now);
  }

  /** The tick that input should be for if it is sent now. */
  target(now: number): number {
    return now / this.#tickMs + this.#offset + MARGIN_TICKS;
  }

  /** How many ticks to run in place of the `due` ones, the first of which sends input for `next`. Also sets the pace. */
  steer(now: number, next: number, due: number): number {
    const behind = this.target(now) - (next + due - 1);
    const jumps = Math.abs(behind) > MAX_ERROR;
    const steers = !jumps && Math.abs(behind) > (this.pace === 1 ? STEER_FROM : STEER_UNTIL);
    this.pace = steers ? 1 + clamp(behind * PACE_CHANGE_A_TICK, -MAX_PACE_CHANGE, MAX_PACE_CHANGE) : 1;
    return jumps ? Math.max(0, due + Math.round(behind)) : due;
  }

  #note(sentAt: number, clock: number, now: number): void {
    this.#offsets = [...this.#offsets, clock - sentAt / this.#tickMs].slice(-SAMPLES);
    this.#trips = [...this.#trips, now - sentAt].slice(-SAMPLES);
    this.#offset = quantile(this.#offsets, ON_TIME);
  }
}
