/** Copies take at most one part in this many of the time. */
const SHARE = 50;
/** How far ahead of that share each kind of copy may run, so that a purchase just after another copy need not wait. */
const CREDIT_MS = { routine: 0, spare: 500, urgent: 1000 };
/** The least time from one renewal of the host's copy to a routine one. */
const ROUTINE_MS = 250;

/** Says when the world may be copied for an autosave. */
export class CopyBudget {
  /** When the copies so far will have taken no more than their share. */
  #paidAt = 0;
  #routineAt = 0;
  #lastCost = 0;

  allows(need: keyof typeof CREDIT_MS): boolean {
    const now = performance.now();
    return now + CREDIT_MS[need] >= this.#paidAt && (need !== 'routine' || now >= this.#routineAt);
  }

  spend<T>(copy: () => T, renews: boolean = false): T {
    const start = performance.now();
    const result = copy();
    const cost = performance.now() - start;
    // One slow turn may be the machine's doing.
    const charged = Math.min(cost, 2 * this.#lastCost + 1);
    // Copies that cannot wait, as after each of many steps, do not hold up those of later play for longer than one would.
    const owed = Math.min(Math.max(this.#paidAt - start, 0), CREDIT_MS.urgent);
    this.#paidAt = start + owed + SHARE * charged;
    this.#lastCost = cost;
    if (renews) this.#routineAt = start + ROUTINE_MS;
    return result;
  }
}
