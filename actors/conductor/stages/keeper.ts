import type { Actor } from '../../../src/definitions/actor.ts';
import { hashedPart, memoryKey, type Memory } from '../../../src/record/memory.ts';
import type { Tree } from '../../../src/world/tree.ts';
import type { World } from '../../../src/world/world.ts';
import type { SubsystemBrief, UpdaterResult } from '../../protocol/tasks.ts';
import type { Feed } from '../../transports/feed.ts';

/**
 * Keeps a subsystem's state in the world, where it is saved, rewound and rolled back with the rest.
 * What the worker holds is then only a cache, which is brought back to the world's whenever the two differ.
 */
export class Keeper {
  readonly #world: World;
  readonly #saveEvery: number;
  readonly #memory: Tree<Memory | null>;
  /** The worker that is known to be in step, by its feed, and with which memory. */
  #held: { feed: Feed; memory: Memory | null } | undefined;
  #cued: Feed | undefined;

  constructor(world: World, { name, saveEvery }: Actor) {
    this.#world = world;
    this.#saveEvery = saveEvery;
    this.#memory = world.value<Memory | null>(memoryKey(name), null, hashedPart);
  }

  brief(feed: Feed): SubsystemBrief {
    const memory = this.#memory.now.value;
    const inStep = this.#held?.feed === feed && this.#held.memory === memory;
    this.#held = undefined;
    this.#cued = feed;
    const save = (memory?.notes.length ?? 0) + 1 >= this.#saveEvery;
    return { scene: this.#world.scene.now.value, save, memory: inStep ? undefined : memory };
  }

  receive({ kept }: UpdaterResult = {}): void {
    const { saved, notes = [] } = this.#memory.now.value ?? {};
    if (kept)
      this.#memory.set('saved' in kept ? { saved: kept.saved, notes: [] } : { saved, notes: [...notes, kept.note] });
    this.#held = { feed: this.#cued as Feed, memory: this.#memory.now.value };
  }
}
