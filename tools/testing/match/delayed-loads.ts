import type { Delivery } from '../../../actors/protocol/assets.ts';
import { nextTask, type Machine, type VirtualTime } from './virtual-time.ts';

/** Has each of a machine's loads take a set virtual time, however long it really takes. */
export class DelayedLoads {
  loadMs: number;
  readonly #time: VirtualTime;
  readonly #machine: Machine;
  readonly #reading = new Set<Promise<unknown>>();
  /** For each asset that waits for its time, its latest load. */
  readonly #held = new Map<number, object>();
  #awaited: readonly number[] = [];
  #wake: (() => void) | undefined;

  constructor(time: VirtualTime, machine: Machine, loadMs: number) {
    this.#time = time;
    this.#machine = machine;
    this.loadMs = loadMs;
  }

  /** Whether the conductor can do nothing until a load's time has come. */
  get blocked(): boolean {
    return this.#awaited.some((id) => this.#held.has(id));
  }

  delay(id: number, load: Promise<Delivery>): Promise<Delivery> {
    this.#held.set(id, load);
    return new Promise((resolve) => {
      this.#time.after(this.loadMs, this.#machine, () => {
        if (this.#held.get(id) === load) this.#held.delete(id);
        if (!this.blocked) this.#awaited = [];
        resolve(load);
        const taken = this.#taken(load).finally(() => this.#reading.delete(taken));
        this.#reading.add(taken);
      });
      load.catch(() => undefined);
    });
  }

  /** The conductor has begun to wait for these. */
  awaits(ids: readonly number[]): void {
    this.#awaited = ids;
    this.#wake?.();
  }

  /** Resolves when `idle` does, or the conductor is blocked. */
  async settle(idle: () => Promise<unknown> | undefined): Promise<void> {
    if (this.#reading.size > 0) await Promise.all(this.#reading);
    for (let done = false; !done && !this.blocked;) {
      const woken = new Promise<boolean>((resolve) => (this.#wake = (): void => resolve(false)));
      done = await Promise.race([Promise.resolve(idle()).then(() => true), woken]);
    }
  }

  async #taken(load: Promise<Delivery>): Promise<void> {
    const delivery = await load.catch(() => undefined);
    await nextTask();
    // The conductor imports this before it counts a map as loaded.
    if (delivery && 'content' in delivery && delivery.content && 'map' in delivery.content)
      await import('../../../src/features/tile-maps/spawn-map.ts').then(nextTask);
  }
}
