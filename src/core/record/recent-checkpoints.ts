import { EngineError } from '../../errors/errors.ts';
import type { World } from '../world/world.ts';
import { takeCheckpoint, type Checkpoint } from './checkpoint.ts';
import { restoreCheckpoint } from './restore.ts';

/** A checkpoint for each of the latest ticks, so that a rollback runs only the ticks that it must. */
export class RecentCheckpoints {
  readonly #world: World;
  /** By tick, ascending. */
  readonly #kept: Checkpoint[] = [];

  constructor(world: World) {
    this.#world = world;
  }

  /** Call between ticks. It replaces what was kept for the world's tick and after. */
  keep(): void {
    this.#forgetAfter(this.#world.tick - 1);
    this.#kept.push(takeCheckpoint(this.#world));
  }

  at(tick: number): Checkpoint | undefined {
    return this.#kept.findLast((checkpoint) => checkpoint.tick === tick);
  }

  /** Sets the world to a tick that is kept, and forgets the later ones. No actor may be at work. */
  restore(tick: number): void {
    const checkpoint = this.at(tick);
    if (!checkpoint) throw new EngineError(`No checkpoint is kept for tick ${tick}.`);
    this.#forgetAfter(tick);
    restoreCheckpoint(this.#world, checkpoint);
  }

  forgetBefore(tick: number): void {
    while (this.#kept.length > 0 && this.#kept[0].tick < tick) this.#kept.shift();
  }

  clear(): void {
    this.#kept.length = 0;
  }

  #forgetAfter(tick: number): void {
    while ((this.#kept.at(-1)?.tick ?? -Infinity) > tick) this.#kept.pop();
  }
}
