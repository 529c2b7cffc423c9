import type { UpdaterTask } from '../../protocol/tasks.ts';

/** The ticks of one measurement. */
export const WINDOW = 30;

/** The median of the last `WINDOW` values, which a collection or a compiler's pause does not move. */
export class Samples {
  readonly #values = new Float32Array(WINDOW);
  #next = 0;

  add(value: number): void {
    this.#values[this.#next++ % WINDOW] = value;
  }

  /** Gives the median, and starts again. */
  take(): number {
    const median = this.#values.sort()[WINDOW >> 1];
    this.#values.fill(0);
    return median;
  }
}

/** What one actor's jobs, in all its ranges, take in a tick. */
export class WorkMeter {
  /** As of the last measurement: its work, and for a parallel updater the time from cue to last answer for each entity. */
  workMs = 0;
  msPerEntity = 0;
  readonly #work = new Samples();
  readonly #perEntity: Samples | undefined;
  #tickMs = 0;
  #entities = 0;
  #cuedAt = 0;
  #answeredAt = 0;

  constructor(parallel: boolean) {
    this.#perEntity = parallel ? new Samples() : undefined;
  }

  cued(task: unknown): void {
    if (!this.#perEntity) return;
    if ((task as UpdaterTask)[1] === 0) this.#cuedAt = performance.now();
    this.#entities = (task as UpdaterTask)[2];
  }

  answered(workMs: number): void {
    this.#tickMs += workMs;
    if (this.#perEntity) this.#answeredAt = performance.now();
  }

  tickEnded(): void {
    this.#work.add(this.#tickMs);
    this.#perEntity?.add(this.#entities && (this.#answeredAt - this.#cuedAt) / this.#entities);
    this.#tickMs = this.#entities = 0;
  }

  measure(): void {
    this.workMs = this.#work.take();
    this.msPerEntity = this.#perEntity?.take() ?? 0;
  }
}
