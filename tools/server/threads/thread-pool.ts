import { MatchThread, type MatchListener, type ThreadOptions } from './match-thread.ts';
import type { Slot } from './messages.ts';

/** Where a match runs. */
export interface Placement {
  readonly slot: Slot;
  readonly port: MatchThread['port'];
  close(): void;
}

/** Shares matches out among threads, which it starts as they are needed. */
export class ThreadPool {
  readonly #options: ThreadOptions;
  readonly #size: number;
  #threads: MatchThread[] = [];
  /** For matches that have hung once, so that they stop no other a second time. */
  #apart: MatchThread | undefined;
  #slot: Slot = 0;

  constructor(size: number, options: ThreadOptions) {
    this.#size = size;
    this.#options = options;
  }

  /** Resolves when a thread has loaded the game. */
  start(): Promise<void> {
    return this.#leastBusy().ready;
  }

  place(listener: MatchListener, suspected: boolean): Placement {
    if (suspected && this.#apart?.ended !== false) this.#apart = new MatchThread(this.#options);
    const thread = (suspected && this.#apart) || this.#leastBusy();
    const slot = (this.#slot = (this.#slot % 0x7fffffff) + 1);
    thread.matches.set(slot, listener);
    const close = (): void => {
      thread.matches.delete(slot);
      if (suspected && thread.matches.size === 0) void thread.end();
      else thread.port.post('close', slot);
    };
    return { slot, port: thread.port, close };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads, this.#apart].map((thread) => thread?.end()));
  }

  #leastBusy(): MatchThread {
    const threads = this.#threads.filter(({ ended }) => !ended).sort((a, b) => a.matches.size - b.matches.size);
    if (threads.length < this.#size && threads[0]?.matches.size !== 0) threads.unshift(new MatchThread(this.#options));
    this.#threads = threads;
    return threads[0];
  }
}
