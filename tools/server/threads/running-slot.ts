import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { BEAT, RUNNING, type Slot } from './messages.ts';

const BEAT_MS = 50;

/**
 * Keeps in shared memory which match's code this thread is running, also in what that code left for later, such as the
 * setup of a scene after its load. The watchdog reads it when the thread no longer answers.
 */
export class RunningSlot {
  readonly #storage = new AsyncLocalStorage<Slot>();
  readonly #pulse: Int32Array;
  #latest: Slot = 0;

  constructor(pulse: Int32Array) {
    this.#pulse = pulse;
    createHook({ before: () => this.#enter(this.slot) }).enable();
    setInterval(() => Atomics.add(pulse, BEAT, 1), BEAT_MS);
  }

  get slot(): Slot {
    return this.#storage.getStore() ?? 0;
  }

  run(slot: Slot, work: () => void): void {
    const outer = this.slot;
    this.#enter(slot);
    try {
      this.#storage.run(slot, work);
    } finally {
      this.#enter(outer);
    }
  }

  #enter(slot: Slot): void {
    Atomics.store(this.#pulse, RUNNING, slot);
    if (slot === 0 || slot === this.#latest) return;
    // A thread that passes from match to match may be overloaded, but it does not hang.
    this.#latest = slot;
    Atomics.add(this.#pulse, BEAT, 1);
  }
}
