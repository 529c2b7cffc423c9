import type { Path } from '../../play/step.ts';
import type { Job, Lane, Outcome } from '../bursts/jobs.ts';
import type { LaneSource } from './open-lanes.ts';
import { LaneLost } from './thread-lane.ts';

interface Slot {
  readonly lane: Promise<Lane>;
  /** How much of the news it has been sent. */
  told: number;
}

/** Deals jobs to lanes in turn, and replaces a lane that is lost. */
export class LanePool {
  readonly #source: LaneSource;
  readonly #slots: (Slot | undefined)[] = [];

  constructor(source: LaneSource) {
    this.#source = source;
  }

  /** Gives the loss to the job that caused it, and nothing to those that waited behind that one. */
  async play(job: Job, news: readonly number[]): Promise<Outcome | LaneLost | undefined> {
    const index = job.index % this.#source.count;
    const slot = this.#slot(index);
    const untold = news.slice(slot.told);
    slot.told = news.length;
    try {
      return await (await slot.lane).play(job, untold);
    } catch (error) {
      if (!(error instanceof LaneLost)) throw error;
      return this.#forget(index, slot) ? error : undefined;
    }
  }

  /** A shorter path may hang where the long one did not, and then the long one stands. */
  async shrink(index: number, ...args: Parameters<Lane['shrink']>): Promise<Path | undefined> {
    const slot = this.#slot(index % this.#source.count);
    try {
      return await (await slot.lane).shrink(...args);
    } catch (error) {
      if (!(error instanceof LaneLost)) throw error;
      this.#forget(index % this.#source.count, slot);
      return args[0];
    }
  }

  async stop(): Promise<void> {
    await Promise.allSettled(this.#slots.splice(0).map(async (slot) => (await slot?.lane)?.stop()));
  }

  #slot(index: number): Slot {
    return (this.#slots[index] ??= { lane: this.#source.open(), told: 0 });
  }

  #forget(index: number, slot: Slot): boolean {
    if (this.#slots[index] !== slot) return false;
    this.#slots[index] = undefined;
    return true;
  }
}
