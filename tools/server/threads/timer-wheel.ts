const STEP_MS = 8;

/** Timers that fire on a grid, so that the thread wakes once for many matches, and posts once. */
export class TimerWheel {
  readonly #steps = new Map<number, Set<() => void>>();

  after(ms: number, callback: () => void): () => void {
    const now = performance.now();
    const step = Math.ceil((now + ms) / STEP_MS);
    let due = this.#steps.get(step);
    if (!due) {
      this.#steps.set(step, (due = new Set()));
      this.#wait(step, now);
    }
    due.add(callback);
    return () => void due.delete(callback);
  }

  #wait(step: number, now: number): void {
    setTimeout(() => this.#fire(step), Math.ceil(step * STEP_MS - now));
  }

  #fire(step: number): void {
    const now = performance.now();
    // Node counts from the start of the loop's turn, so its timers can be early.
    if (now < step * STEP_MS) return this.#wait(step, now);
    const due = this.#steps.get(step) ?? [];
    this.#steps.delete(step);
    for (const callback of due) callback();
  }
}
