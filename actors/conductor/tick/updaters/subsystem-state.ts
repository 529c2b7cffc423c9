import { actorStateKey, hashedPart, type ActorState } from '../../../../src/core/record/actor-state.ts';
import type { Schedule } from '../../../../src/core/schedule/schedule.ts';
import type { Actor } from '../../../../src/core/updaters/actor.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { SubsystemTask, UpdaterResult } from '../../../protocol/tasks.ts';
import type { Feed } from '../../../transports/feed.ts';

/**
 * Keeps a subsystem's state in the world, where it is saved, rewound and rolled back with the rest.
 * What the worker holds is then only a cache, which is brought back to the world's whenever the two differ.
 */
export class SubsystemState {
  readonly #world: World;
  readonly #saveEvery: number;
  readonly #memory: Tree<ActorState | null>;
  /** The worker that is known to be in step, by its feed, and with which memory. */
  #held: { feed: Feed; memory: ActorState | null } | undefined;
  #cued: Feed | undefined;

  constructor(world: World, { name, saveEvery }: Actor) {
    this.#world = world;
    this.#saveEvery = saveEvery;
    this.#memory = world.value<ActorState | null>(actorStateKey(name), null, hashedPart);
  }

  task(feed: Feed): SubsystemTask {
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

/** A state for each of the actors that run in a stage of the schedule, by name. */
export function statesOf(world: World, actors: readonly Actor[], scheduled: Schedule): Map<string, SubsystemState> {
  const cued = actors.filter(({ role }) => role in scheduled);
  return new Map(cued.map((actor) => [actor.name, new SubsystemState(world, actor)]));
}
