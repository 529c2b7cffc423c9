import { Solver } from './solver.ts';

let latest: WeakRef<SharedSolver> | undefined;

/** One solver for all the worlds of a thread. As they take turns, its memory is then still in the processor's cache. */
export class SharedSolver {
  #solver = new Solver();

  /** It lasts for as long as anyone holds it. */
  static get(): SharedSolver {
    const shared = latest?.deref() ?? new SharedSolver();
    latest = new WeakRef(shared);
    return shared;
  }

  /** What `work` leaves in the solver holds until the next call. One that has thrown half way is not used again. */
  use<T>(work: (solver: Solver) => T): T {
    try {
      return work(this.#solver);
    } catch (error) {
      this.#solver = new Solver();
      throw error;
    }
  }
}
