import type { Path } from '../../play/step.ts';
import type { Job, Lane, Outcome } from '../bursts/jobs.ts';
import type { LaneSource } from './open-lanes.ts';
import { LaneLost } from './thread-lane.ts';

interface Slot {
  /** Opened when it is first needed, and again after a loss. */
  lane?: Promise<Lane>;
  /** How much of the news it has been sent. */
  told: number;
}

/** Gives each job, in turn, to the next lane that is free. Which one that is changes no outcome. */
export class LanePool {
  readonly #source: LaneSource;
  readonly #slots: readonly Slot[];
  readonly #free: Slot[];
  readonly #waiting: { resolve(slot: Slot): void; reject(error: Error): void }[] = [];

  constructor(source: LaneSource) {
    this.#source = source;
    this.#slots = Array.from({ length: source.count }, () => ({ told: 0 }));
    this.#free = [...this.#slots];
  }

  /** The job knows the news as it is now, however long it waits. */
  play(job: Job, news: readonly number[]): Promise<Outcome | LaneLost> {
    const { length } = news;
    return this.#onFreeLane((lane, slot) => {
      const untold = news.slice(slot.told, length);
      slot.told = length;
      return lane.play(job, untold);
    });
  }

  /** A shorter path may hang where the long one did not, and then the long one stands. */
  async shrink(...args: Parameters<Lane['shrink']>): Promise<Path | undefined> {
    const shrunk = await this.#onFreeLane((lane) => lane.shrink(...args));
    return shrunk instanceof LaneLost ? args[0] : shrunk;
  }

  /** Drops the jobs that wait, and ends the lanes. Later work opens new ones. */
  async stop(): Promise<void> {
    for (const { reject } of this.#waiting.splice(0)) reject(new Error('The search has ended.'));
    const lanes = this.#slots.map(({ lane }) => lane);
    for (const slot of this.#slots) Object.assign(slot, { lane: undefined, told: 0 });
    await Promise.allSettled(lanes.map(async (lane) => (await lane)?.stop()));
  }

  async #onFreeLane<T>(work: (lane: Lane, slot: Slot) => Promise<T>): Promise<T | LaneLost> {
    const slot =
      this.#free.pop() ?? (await new Promise<Slot>((resolve, reject) => this.#waiting.push({ resolve, reject })));
    try {
      return await work(await (slot.lane ??= this.#source.open()), slot);
    } catch (error) {
      if (!(error instanceof LaneLost)) throw error;
      Object.assign(slot, { lane: undefined, told: 0 });
      return error;
    } finally {
      const next = this.#waiting.shift();
      if (next) next.resolve(slot);
      else this.#free.push(slot);
    }
  }
}
