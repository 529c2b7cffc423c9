import { STAGES } from '../../machines/stages.ts';
import type { Answer, Cue } from '../protocol/cue.ts';

// The numbers of the last cue and of the last answer that were left in it, and then the cue.
const [CUED, ANSWERED, TICK, STAGE, ATTEMPT, JOB, TASK] = [0, 1, 2, 3, 4, 5, 6];

type WaitAsync = (array: Int32Array, index: number, value: number) => { value: unknown };

// eslint-disable-next-line stagecue/browser-floor -- without it, no cue fits
const waitAsync = (globalThis.Atomics as { waitAsync?: WaitAsync } | undefined)?.waitAsync;

/** Whether a cue is only numbers: that of an updater whose replica lacks nothing. */
export function fitsMailbox({ task, tick, updates, injected, timed, guarded }: Cue): boolean {
  const plain = !updates && !injected && !timed && !guarded && tick === (tick | 0);
  return plain && waitAsync !== undefined && Array.isArray(task) && task.length === 3;
}

/**
 * One end of a place in shared memory for one cue, and for its answer if that is empty.
 * In a browser it is cheaper than a port. * Each end calls `collect` before it takes a message from the port, so that none overtakes the mailbox.
 */
export class Mailbox {
  readonly words: Int32Array;
  readonly #incoming: number;
  readonly #receive: () => void;
  #seen = 0;
  #waiting = false;

  /** The conductor's end makes the memory, and the actor's is given it. */
  constructor(receive: () => void, words?: Int32Array) {
    this.words = words ?? new Int32Array(new SharedArrayBuffer(4 * (TASK + 3)));
    this.#incoming = words ? CUED : ANSWERED;
    this.#receive = receive;
    this.#listen();
  }

  leaveCue({ tick, stage, attempt, job, task }: Cue): void {
    const { words } = this;
    words[TICK] = tick;
    words[STAGE] = STAGES.indexOf(stage);
    words[ATTEMPT] = attempt;
    words[JOB] = job;
    words.set(task as number[], TASK);
    this.#raise(CUED);
  }

  /** The last cue left, which also serves as its empty answer. */
  read(): Cue & Answer {
    const { words } = this;
    const task = [words[TASK], words[TASK + 1], words[TASK + 2]];
    return { tick: words[TICK], stage: STAGES[words[STAGE]], attempt: words[ATTEMPT], job: words[JOB], task };
  }

  leaveAnswer(): void {
    this.#raise(ANSWERED);
  }

  collect(): void {
    const latest = Atomics.load(this.words, this.#incoming);
    const isNew = latest !== this.#seen;
    this.#seen = latest;
    // Listening again comes first, so that the next message is always heard in a task of its own.
    this.#listen();
    if (isNew) this.#receive();
  }

  /** Ends the wait, which would hold this end for good. */
  close(): void {
    this.#seen = NaN;
    Atomics.notify(this.words, this.#incoming);
  }

  #listen(): void {
    if (this.#waiting) return;
    this.#waiting = true;
    void Promise.resolve(waitAsync?.(this.words, this.#incoming, this.#seen).value).then(this.#wake);
  }

  readonly #wake = (): void => {
    this.#waiting = false;
    if (!Number.isNaN(this.#seen)) this.collect();
  };

  #raise(counter: number): void {
    Atomics.add(this.words, counter, 1);
    Atomics.notify(this.words, counter);
  }
}
