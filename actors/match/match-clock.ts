import type { Timing } from '../protocol/conductor-host.ts';

/** A server that is later than this lets the time go, since catching up would make it later still. */
const MAX_LATE_MS = 250;

/** The server's time in ticks: tick n is due at n. It stands still until it is started. */
export class MatchClock {
  readonly #timing: Timing;
  readonly #tickMs: number;
  /** When tick 0 was due. */
  #origin: number | undefined;

  constructor(timing: Timing, tickRate: number) {
    this.#timing = timing;
    this.#tickMs = 1000 / tickRate;
  }

  get started(): boolean {
    return this.#origin !== undefined;
  }

  start(next: number): void {
    this.#origin ??= this.#timing.now() - next * this.#tickMs;
  }

  /** `next` is the next tick to be run. */
  read(next: number): number {
    if (this.#origin === undefined) return next;
    const now = this.#timing.now();
    this.#origin = Math.max(this.#origin, now - MAX_LATE_MS - (next + 1) * this.#tickMs);
    return (now - this.#origin) / this.#tickMs;
  }

  msUntil(tick: number): number {
    return Math.max(0, (this.#origin as number) + tick * this.#tickMs - this.#timing.now());
  }
}
