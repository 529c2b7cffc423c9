/** The share of a list's lateness that moves the clock. The rest is taken for jitter. */
const DRIFT = 0.1;

/** Says how far to draw between the two ticks of a list that plays from its arrival. Times are in milliseconds. */
export class PlaybackClock {
  readonly #tickMs: number;
  #tick = Infinity;
  #start = -Infinity;

  constructor(tickMs: number) {
    this.#tickMs = tickMs;
  }

  arrive(tick: number, time: number): void {
    const due = this.#start + (tick - this.#tick) * this.#tickMs;
    // Anything else is a first list, a pause, a rewind or a burst of steps, and starts a new rhythm.
    const inRhythm = tick > this.#tick && Math.abs(time - due) < this.#tickMs;
    this.#start = inRhythm ? due + (time - due) * DRIFT : time;
    this.#tick = tick;
  }

  /** 0 at the previous tick and 1 at the list's own. It never guesses beyond either. */
  progress(time: number): number {
    return Math.min(1, Math.max(0, (time - this.#start) / this.#tickMs));
  }
}
