/** How far a rollback may move a request and leave it the same one. */
const NEAR_TICKS = 12;
const KEPT_TICKS = 600;

/** Lets each request of the game through once, though a rollback has its tick run again, or moves it to another. */
export class OnceFilter {
  #passed: { tick: number; readonly text: string }[] = [];
  #latest = -1;

  /** Call for every run of a tick, with what it has asked for. */
  fresh<T>(tick: number, requests: readonly T[]): readonly T[] {
    const isRunAgain = tick <= this.#latest;
    this.#latest = Math.max(this.#latest, tick);
    if (requests.length === 0) return requests;
    this.#passed = this.#passed.filter((each) => each.tick > this.#latest - KEPT_TICKS);
    const known = new Set(isRunAgain ? this.#passed.filter((each) => Math.abs(each.tick - tick) <= NEAR_TICKS) : []);
    return requests.filter((request) => {
      const text = JSON.stringify(request);
      const same = [...known].find((each) => each.text === text);
      if (same) known.delete(same);
      else this.#passed.push({ tick, text });
      return !same;
    });
  }
}
