import { MAX_DELAY_MS } from '../../protocol/settings.ts';

interface Timer {
  cancel(reason: Error): void;
  restart(): void;
}

/** Deadlines that can all be called off at once, so that no timer outlives the engine. */
export class Deadlines {
  readonly limitMs: number;
  readonly #timers = new Set<Timer>();

  constructor(limitMs: number) {
    this.limitMs = limitMs;
  }

  /** Settles as `work` does, or rejects with `late` after `times` the limit. */
  within<T>(work: Promise<T>, late: (limitMs: number) => Error, times: number = 1): Promise<T> {
    const limitMs = this.limitMs * times;
    return new Promise((resolve, reject) => {
      const end = this.#start(limitMs, true, () => reject(late(limitMs)), reject);
      void work.then(resolve, reject).finally(end);
    });
  }

  /** Calls `tick` after `delayMs`, or `cancelled` if all are called off first. Gives the function that ends the wait. */
  after(delayMs: number, tick: () => void, cancelled: (reason: Error) => void): () => void {
    return this.#start(delayMs, false, tick, cancelled);
  }

  /** Gives every deadline its whole time again. */
  extend(): void {
    for (const timer of this.#timers) timer.restart();
  }

  cancel(reason: Error): void {
    for (const timer of this.#timers) timer.cancel(reason);
  }

  #start(delayMs: number, extensible: boolean, expire: () => void, cancelled: (reason: Error) => void): () => void {
    const arm = (): ReturnType<typeof setTimeout> =>
      setTimeout(() => (end(), expire()), Math.min(delayMs, MAX_DELAY_MS));
    let handle = arm();
    const end = (): void => {
      clearTimeout(handle);
      this.#timers.delete(timer);
    };
    const timer: Timer = {
      cancel: (reason) => (end(), cancelled(reason)),
      restart() {
        if (!extensible) return;
        clearTimeout(handle);
        handle = arm();
      },
    };
    this.#timers.add(timer);
    return end;
  }
}
