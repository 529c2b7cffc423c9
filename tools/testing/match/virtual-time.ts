import type { Timing } from '../../../actors/protocol/conductor-host.ts';

/** The server or a client. Virtual time stands still while one does real work. */
export interface Machine {
  /** Nothing happens on it before this time. */
  readonly frozenUntil?: number;
  /** Resolves when it can do no more until time goes on. */
  settle(): Promise<void>;
}

interface Timer {
  at: number;
  readonly machine: Machine | undefined;
  callback: (() => unknown) | undefined;
}

/** Resolves when every promise that waits only for other promises has settled. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** One clock for all machines. Timers fire one at a time, and those of one moment in the order that they were set. */
export class VirtualTime {
  now = 0;
  /** The latest first. */
  readonly #timers: Timer[] = [];

  /** Gives the way to cancel. */
  at(time: number, machine: Machine | undefined, callback: () => unknown): () => void {
    const timer: Timer = { at: Math.max(time, this.now), machine, callback };
    this.#insert(timer);
    return () => (timer.callback = undefined);
  }

  after(delayMs: number, machine: Machine | undefined, callback: () => unknown): () => void {
    return this.at(this.now + delayMs, machine, callback);
  }

  /** A machine's own clock, which gains `drift` in each millisecond. */
  timingOf(machine: Machine, drift: number = 0, offsetMs: number = 0): Timing {
    return {
      now: () => offsetMs + this.now * (1 + drift),
      // As in Node and in browsers, a timer takes at least a millisecond.
      after: (delayMs, callback) => this.after(Math.max(1, delayMs) / (1 + drift), machine, callback),
    };
  }

  /** Stops early, and gives `true`, once `done` holds after a timer. */
  async runTo(end: number, done: () => boolean): Promise<boolean> {
    for (let timer; (timer = this.#timers.at(-1)) && timer.at <= end;) {
      this.#timers.pop();
      const { at, machine, callback } = timer;
      if (!callback) continue;
      if ((machine?.frozenUntil ?? 0) > at) {
        this.#insert(Object.assign(timer, { at: machine?.frozenUntil }));
        continue;
      }
      this.now = at;
      callback();
      await machine?.settle();
      if (done()) return true;
    }
    this.now = end;
    return false;
  }

  #insert(timer: Timer): void {
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at > timer.at) + 1, 0, timer);
  }
}
