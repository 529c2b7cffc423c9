/** A slow machine runs the game slower rather than falling ever further behind. */
const MAX_CATCH_UP = 5;

export interface Timing {
  now(): number;
  /** Calls back once after a delay, and gives the way to cancel. */
  after(delayMs: number, callback: () => void): () => void;
}

const REAL_TIME: Timing = {
  now: () => performance.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

/** Asks for ticks at a fixed rate, and for no more until those are done. */
export class Clock {
  readonly #tickMs: number;
  readonly #run: (ticks: number) => void;
  readonly #timing: Timing;
  #due = 0;
  #started = false;
  #hidden = false;
  #busy = false;
  #cancel: (() => void) | undefined;

  constructor(tickMs: number, run: (ticks: number) => void, timing: Timing = REAL_TIME) {
    this.#tickMs = tickMs;
    this.#run = run;
    this.#timing = timing;
  }

  start(): void {
    this.#started = true;
    this.#busy = false;
    this.#restart();
  }

  stop(): void {
    this.#started = false;
    this.#restart();
  }

  /** No time passes for a game that nobody can see. */
  setHidden(hidden: boolean): void {
    this.#hidden = hidden;
    this.#restart();
  }

  /** The ticks last asked for are done. */
  done(): void {
    this.#busy = false;
    this.#arm();
  }

  #restart(): void {
    this.#due = this.#timing.now();
    this.#arm();
  }

  #arm(): void {
    this.#cancel?.();
    if (!this.#started || this.#hidden || this.#busy) return;
    this.#cancel = this.#timing.after(Math.max(0, Math.ceil(this.#due - this.#timing.now())), () => this.#fire());
  }

  #fire(): void {
    // Timers may fire a little early, which is still on time.
    const owed = Math.max(1, Math.floor((this.#timing.now() - this.#due) / this.#tickMs) + 1);
    this.#due += owed * this.#tickMs;
    this.#busy = true;
    this.#run(Math.min(owed, MAX_CATCH_UP));
  }
}
