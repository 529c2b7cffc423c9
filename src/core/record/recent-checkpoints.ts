import { EngineError } from '../../errors/errors.ts';
import type { Tree } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { TickUndo, undoTicks } from './undo/tick-undo.ts';

/**
 * A checkpoint for each of the latest ticks, so that a rollback runs only the ticks that it must. They are held as what
 * each swap has overwritten. Any other restore of the world forgets them.
 */
export class RecentCheckpoints {
  /** The most ticks that can be gone back. */
  depth = 1024;
  readonly #world: World;
  /** Oldest first, with no swap left out. */
  readonly #undos: TickUndo[] = [];
  readonly #spare: TickUndo[] = [];
  #first = 0;
  #restores = 0;

  constructor(world: World) {
    this.#world = world;
  }

  /** Call between ticks. The world's tick is kept, and each later one, until they are forgotten. */
  keep(): void {
    if (this.#keeping) return;
    this.clear();
    this.#first = this.#world.tick;
    this.#restores = this.#world.restores;
    this.#world.swapping = this.#swapping;
  }

  has(tick: number): boolean {
    return this.#keeping && tick >= this.#first && tick <= this.#world.tick;
  }

  /** What one of the world's values was at a tick that is kept. It must not be one that holds rows. */
  valueAt<T>(tree: Tree<T>, tick: number): T {
    for (let at = this.#indexOf(tick); at < this.#undos.length; at++)
      for (const old of this.#undos[at].trees) if (old.tree === tree) return old.value as T;
    return tree.past.value;
  }

  /** Sets the world to a tick that is kept, and forgets the later ones. No actor may be at work. */
  restore(tick: number): void {
    if (!this.has(tick)) throw new EngineError(`No checkpoint is kept for tick ${tick}.`);
    const world = this.#world;
    // Whatever has been written since the last swap is undone with the rest.
    this.#undos.push(this.#take());
    const undone = this.#undos.splice(this.#indexOf(tick));
    world.swapping = undefined;
    undoTicks(world, undone);
    world.swapping = this.#swapping;
    this.#restores = world.restores;
    this.#spare.push(...undone);
  }

  forgetBefore(tick: number): void {
    if (tick > this.#world.tick) return this.clear();
    this.#first = Math.max(this.#first, tick);
    while (this.#undos.length > 0 && this.#undos[0].tick < tick) this.#spare.push(this.#undos.shift() as TickUndo);
  }

  clear(): void {
    if (this.#world.swapping === this.#swapping) this.#world.swapping = undefined;
    this.#undos.length = this.#spare.length = 0;
  }

  get #keeping(): boolean {
    return this.#world.swapping === this.#swapping && this.#world.restores === this.#restores;
  }

  readonly #swapping = (): void => {
    if (!this.#keeping) return this.clear();
    this.forgetBefore(this.#world.tick + 1 - Math.max(1, this.depth));
    this.#undos.push(this.#take());
  };

  #take(): TickUndo {
    return (this.#spare.pop() ?? new TickUndo()).take(this.#world);
  }

  /** Of the first undo from a tick on. */
  #indexOf(tick: number): number {
    let index = this.#undos.length;
    while (index > 0 && this.#undos[index - 1].tick >= tick) index--;
    return index;
  }
}
