import { MOST_RUNS_BACK } from '../protocol/tasks.ts';

/** Saving costs about half a step of Rapier's. At this distance, going back repeats a step and a half on average. */
const RUNS_TO_A_SAVE = 4;
/** While a player moves a stick, each rollback starts no more than this after the last. */
const CLOSE_RUNS = 2;

/** A save, and a note of each run since. */
export interface Stretch {
  readonly saved: unknown;
  readonly notes: unknown[];
  /** The memory of a save in bytes, if that is not the world's. */
  readonly buffer?: ArrayBuffer;
}

/**
 * The way by which an actor came to its state in its latest runs, so that it can go back a few without being sent the
 * world's save and repeating all since. While rollbacks are expected it also makes saves of its own, which stay here.
 */
export class RecentStates {
  /** Oldest first. Each starts where the one before it ends. */
  #stretches: Stretch[] = [];
  /** Fresh megabytes in every few runs would keep the garbage collector busier than the actor. */
  readonly #spare: ArrayBuffer[] = [];
  #runs = 0;
  #sinceBack = Infinity;
  /** Within this many runs since it went back, it expects to be sent back again to just after where it was. */
  #awaitsNext = 0;

  /** Also after the first run since it went back: the next rollback seldom goes as far as the last. */
  get wantsSave(): boolean {
    if (this.#sinceBack === 1) return true;
    return this.#sinceBack > this.#awaitsNext && this.#last.notes.length >= RUNS_TO_A_SAVE;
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
      this.#runs -= this.#drop(this.#stretches.shift() as Stretch);
  }

  /** Bytes are copied. */
  saved(state: unknown): void {
    if (!(state instanceof Uint8Array)) return void this.#stretches.push({ saved: state, notes: [] });
    const spare = this.#spare.pop();
    const buffer = spare && spare.byteLength >= state.length ? spare : new ArrayBuffer(Math.ceil(1.125 * state.length));
    const saved = new Uint8Array(buffer, 0, state.length);
    saved.set(state);
    this.#stretches.push({ saved, notes: [], buffer });
  }

  /** Forgets the latest runs, and gives what leads to the state before them. */
  back(runs: number): Stretch {
    let left = runs;
    while (this.#last.notes.length < left) left -= this.#drop(this.#stretches.pop() as Stretch);
    this.#last.notes.length -= left;
    this.#runs -= runs;
    this.#awaitsNext = this.#sinceBack - runs <= CLOSE_RUNS ? runs + CLOSE_RUNS : 0;
    this.#sinceBack = 0;
    return this.#last;
  }

  /** Gives how many runs it had. */
  #drop({ notes, buffer }: Stretch): number {
    if (buffer) this.#spare.push(buffer);
    return notes.length;
  }

  get #last(): Stretch {
    return this.#stretches[this.#stretches.length - 1];
  }
}
