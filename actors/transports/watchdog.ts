import { MAX_DELAY_MS } from '../protocol/settings.ts';

const CHECKS = 4;

/**
 * Barks when nothing has moved for a deadline. It counts its own checks and never reads a clock,
 * so time in which this thread did not run either, as in a sleeping laptop, does not count.
 */
export class Watchdog {
  readonly #periodMs: number;
  readonly #bark: () => void;
  #timer: ReturnType<typeof setInterval> | undefined;
  #idleChecks = 0;

  constructor(deadlineMs: number, bark: () => void) {
    this.#periodMs = Math.min(deadlineMs / CHECKS, MAX_DELAY_MS);
    this.#bark = bark;
  }

  /** Starts watching, or starts the count again. */
  feed(): void {
    this.#idleChecks = 0;
    this.#timer ??= setInterval(() => {
      if (++this.#idleChecks > CHECKS) this.#bark();
    }, this.#periodMs);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
