import { MAX_DELAY_MS } from '../protocol/settings.ts';

/** Deadlines that can all be called off at once, so that no timer outlives the engine. */
export class Deadlines {
  readonly #limitMs: number;
  readonly #cancels = new Set<(reason: Error) => void>();

  constructor(limitMs: number) {
    this.#limitMs = limitMs;
  }

  /** Settles as `work` does, or rejects with `late` after `times` the limit. */
  within<T>(work: Promise<T>, late: (limitMs: number) => Error, times: number = 1): Promise<T> {
    const limitMs = this.#limitMs * times;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => cancel(late(limitMs)), Math.min(limitMs, MAX_DELAY_MS));
      const end = (): void => {
        clearTimeout(timer);
        this.#cancels.delete(cancel);
      };
      const cancel = (reason: Error): void => {
        end();
        reject(reason);
      };
      this.#cancels.add(cancel);
      void work.then(resolve, reject).finally(end);
    });
  }

  cancel(reason: Error): void {
    for (const cancel of this.#cancels) cancel(reason);
  }
}
