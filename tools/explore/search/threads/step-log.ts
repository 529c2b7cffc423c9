import type { Step } from '../../play/step.ts';
import type { PlayLog } from '../bursts/job-play.ts';

const TEXT_BYTES = 4 * 1024 * 1024;
const [BEATS, LENGTH, STEP_BEGAN, UPDATER] = [0, 1, 2, 3];
const HEAD_BYTES = 16;

/** What a thread has played since its last jump, in shared memory, since a thread that hangs cannot be asked. */
export class StepLog implements PlayLog {
  readonly memory: SharedArrayBuffer;
  readonly #counts: Int32Array;
  readonly #text: Buffer;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(HEAD_BYTES + TEXT_BYTES)) {
    this.memory = memory;
    this.#counts = new Int32Array(memory, 0, 4);
    this.#text = Buffer.from(memory, HEAD_BYTES);
  }

  /** It changes with every tick. */
  get beats(): number {
    return Atomics.load(this.#counts, BEATS);
  }

  /** The index of the game's updater that is running, or -1. */
  get updater(): number {
    return this.#counts[UPDATER] - 1;
  }

  set updater(index: number) {
    this.#counts[UPDATER] = index + 1;
  }

  begin(): void {
    this.tick();
    Atomics.store(this.#counts, LENGTH, 0);
  }

  step(step: Step): void {
    const length = this.#counts[LENGTH];
    Atomics.store(this.#counts, STEP_BEGAN, this.beats);
    Atomics.store(this.#counts, LENGTH, length + this.#text.write(`${JSON.stringify(step)}\n`, length));
  }

  tick(): void {
    Atomics.add(this.#counts, BEATS, 1);
  }

  /** They end with the tick that is under way. */
  steps(): Step[] {
    const lines = this.#text.toString('utf8', 0, Atomics.load(this.#counts, LENGTH)).split('\n');
    const steps = lines.slice(0, -1).map((line) => JSON.parse(line) as Step);
    const begun = (this.beats - Atomics.load(this.#counts, STEP_BEGAN)) | 0;
    return steps.map((step, at) => (at === steps.length - 1 ? { ...step, ticks: Math.min(step.ticks, begun) } : step));
  }
}
