import { actorStateKey, hashedPart, type ActorState } from '../../../../src/core/record/actor-state.ts';
import type { Schedule } from '../../../../src/core/schedule/schedule.ts';
import type { Actor } from '../../../../src/core/updaters/actor.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { MOST_RUNS_BACK, type SubsystemTask, type UpdaterResult } from '../../../protocol/tasks.ts';
import type { Feed } from '../../../transports/feed.ts';

/**
 * Keeps a subsystem's state in the world, where it is saved, rewound and rolled back with the rest.
 * What the worker holds is then only a cache, which is brought back to the world's whenever the two differ.
 */
export class SubsystemState {
  readonly #world: World;
  readonly #saveEvery: number;
  readonly #memory: Tree<ActorState | null>;
  /** The worker that was last cued, by its feed, and whether it has answered. */
  #cued: Feed | undefined;
  #answered = false;
  /** The states that it can go back to by itself, and last the one that it is in. */
  #trail: (ActorState | null)[] = [];

  constructor(world: World, actor: Actor) {
    this.#world = world;
    this.#saveEvery = actor.saveEvery;
    this.#memory = world.value<ActorState | null>(actorStateKey(actor.name), null, hashedPart);
  }

  task(feed: Feed): SubsystemTask {
    const memory = this.#memory.now.value;
    const at = this.#answered && this.#cued === feed ? this.#trail.lastIndexOf(memory) : -1;
    const back = this.#trail.length - 1 - at;
    if (at < 0) this.#trail = [memory];
    else this.#trail.length = at + 1;
    this.#answered = false;
    this.#cued = feed;
    const save = (memory?.notes.length ?? 0) + 1 >= this.#saveEvery;
    const { scene, swapping } = this.#world;
    return { scene: scene.now.value, save, mayGoBack: swapping !== undefined, ...(at < 0 ? { memory } : { back }) };
  }

  receive({ kept }: UpdaterResult = {}): void {
    const { saved, notes = [] } = this.#memory.now.value ?? {};
    if (kept)
      this.#memory.set('saved' in kept ? { saved: kept.saved, notes: [] } : { saved, notes: [...notes, kept.note] });
    this.#answered = true;
    // An actor that saves in every run keeps no notes to go back by.
    if (this.#trail.push(this.#memory.now.value) > (this.#saveEvery > 1 ? MOST_RUNS_BACK : 1)) this.#trail.shift();
  }
}

/** A state for each of the actors that run in a stage of the schedule, by name. */
export function statesOf(world: World, actors: readonly Actor[], scheduled: Schedule): Map<string, SubsystemState> {
  const cued = actors.filter(({ role }) => role in scheduled);
  return new Map(cued.map((actor) => [actor.name, new SubsystemState(world, actor)]));
}
