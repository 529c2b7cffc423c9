import { SaveError } from '../../protocol/save-error.ts';
import type { NumberedNews, StorageNews } from '../../protocol/storage.ts';
import { Deadlines } from '../workers/deadlines.ts';

const ignore = (): void => undefined;

export const timeoutError = (ms: number): SaveError =>
  new SaveError('timeout', `storage gave no answer within ${ms} ms`);

/** Runs storage's jobs one at a time. Each ends within the deadline of being asked for, however many wait before it. */
export class WorkQueue {
  readonly #deadlines: Deadlines;
  #last: Promise<void> = Promise.resolve();

  constructor(deadlineMs: number) {
    this.#deadlines = new Deadlines(deadlineMs);
  }

  /** `ended` is called before the next job starts. */
  add<T>(job: () => Promise<T>, ended: (result: { value: T } | { error: unknown }) => void = ignore): Promise<void> {
    let late = false;
    const run = this.#last.then(() => (late ? (undefined as T) : job()));
    const limited = this.#deadlines.within(run, (ms) => ((late = true), timeoutError(ms)));
    return (this.#last = limited.then(
      (value) => ended({ value }),
      (error: unknown) => ended({ error }),
    ));
  }

  /** Resolves when the jobs asked for so far have ended. */
  settled(): Promise<void> {
    return this.#last;
  }
}

/** Keeps news until the conductor has it, by number, so that two calls that wait for it can both be answered. */
export class NewsQueue {
  /** The number of the latest. */
  count = 0;
  #kept: NumberedNews = [];
  #wake: () => void = ignore;

  add(news: StorageNews): void {
    this.#kept = [
      ...this.#kept.filter(([, { type }]) => type !== 'slots' || news.type !== 'slots'),
      [++this.count, news],
    ];
    this.#wake();
  }

  after(number: number): NumberedNews {
    return (this.#kept = this.#kept.filter(([each]) => each > number));
  }

  /** Only the latest call waits: an earlier one is that of a conductor which has died. */
  async any(number: number): Promise<NumberedNews> {
    if (this.count <= number) await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.after(number);
  }
}
