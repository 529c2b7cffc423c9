import { MOST_RUNS_BACK } from '../protocol/tasks.ts';

/** Saving costs about half a step of Rapier's. At this distance, going back repeats a step and a half on average. */
const RUNS_TO_A_SAVE = 4;

/** A save, and a note of each run since. */
export interface Stretch {
  readonly saved: unknown;
  readonly notes: unknown[];
}

/**
 * The way by which an actor came to its state in its latest runs, so that it can go back a few without being sent the
 * world's save and repeating all since. While rollbacks are expected it also makes saves of its own, which stay here.
 */
export class RecentStates {
  /** Oldest first. Each starts where the one before it ends. */
  #stretches: Stretch[] = [];
  #runs = 0;
  #sinceBack = Infinity;

  /** Also after the first run since it went back: the next rollback seldom goes as far as the last. */
  get wantsSave(): boolean {
    return this.#sinceBack === 1 || this.#last.notes.length >= RUNS_TO_A_SAVE;
  }

  begin(saved: unknown, notes: readonly unknown[]): void {
    this.#stretches = [{ saved, notes: [...notes] }];
    this.#runs = notes.length;
  }

  ran(note: unknown): void {
    this.#last.notes.push(note);
    this.#runs++;
    this.#sinceBack++;
    while (this.#runs - this.#stretches[0].notes.length >= MOST_RUNS_BACK)
      this.#runs -= (this.#stretches.shift() as Stretch).notes.length;
  }

  saved(saved: unknown): void {
    this.#stretches.push({ saved, notes: [] });
  }

  /** Forgets the latest runs, and gives what leads to the state before them. */
  back(runs: number): Stretch {
    let left = runs;
    while (this.#last.notes.length < left) left -= (this.#stretches.pop() as Stretch).notes.length;
    this.#last.notes.length -= left;
    this.#runs -= runs;
    this.#sinceBack = 0;
    return this.#last;
  }

  get #last(): Stretch {
    return this.#stretches[this.#stretches.length - 1];
  }
}
