import { MAX_DELAY_MS } from '../protocol/settings.ts';

const CHECKS = 4;

/**
 * Calls back when nothing has moved for a deadline. It counts its own checks and never reads a clock,
 * so time in which this thread did not run either, as in a sleeping laptop, does not count.
 */
export class HangWatchdog {
  readonly #periodMs: number;
  readonly #onHang: () => void;
  #timer: ReturnType<typeof setInterval> | undefined;
  #idleChecks = 0;

  constructor(deadlineMs: number, onHang: () => void) {
    this.#periodMs = Math.min(deadlineMs / CHECKS, MAX_DELAY_MS);
    this.#onHang = onHang;
  }

  /** Starts watching, or starts the count again. */
  feed(): void {
    this.#idleChecks = 0;
    this.#timer ??= setInterval(() => {
      if (++this.#idleChecks > CHECKS) this.#onHang();
    }, this.#periodMs);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
