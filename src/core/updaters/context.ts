import type { Entities } from '../definitions/columns.ts';
import type { AnyComponent, Part } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import type { SpawnMany } from '../definitions/prefab.ts';
import type { Input } from '../input/view.ts';
import type { Entity, Spawned } from '../values/entity.ts';
import type { SwitchSceneOptions } from './switch-options.ts';

/** The second argument of an updater's `run`. Changes of structure are queued, and applied when the stage ends. */
export interface UpdaterContext {
  /** What `each` and `without` select; for a `parallel` updater, one range of it. */
  readonly entities: Entities;
  /** Counts from 0. */
  readonly tick: number;
  /**
   * Only under `thread: 'main'`: whether this tick is being run again, on a retry, a seek or a replay. It is for
   * leaving out effects on the page. What the updater does to the game must not hang on it.
   */
  readonly rerun: boolean;
  /** Seconds a tick. */
  readonly dt: number;
  readonly input: Input;
  /** A seeded number from 0 up to but not including 1. A `parallel` updater passes the entity it is working on. */
  readonly random: (entity?: Entity) => number;
  readonly spawn: (...parts: Part[]) => Spawned;
  readonly spawnMany: SpawnMany<Spawned>;
  /** Does nothing to an entity that is already gone. */
  readonly despawn: (entity: Entity | Spawned) => void;
  readonly despawnMany: (entities: Iterable<Entity | Spawned>) => void;
  /** Gives an entity components, replacing the values of any it already has. */
  readonly add: (entity: Entity | Spawned, ...parts: Part[]) => void;
  readonly remove: (entity: Entity | Spawned, ...components: AnyComponent[]) => void;
  readonly emit: (event: Emission) => void;
  /** Despawns everything and sets up the scene, as the first tick ends by which its assets are there. Stores stay. */
  readonly switchScene: {
    <Data>(name: string, options?: SwitchSceneOptions<Data>): void;
    (name: string): void;
  };
  /** Loads a scene's assets in the background, and keeps them until it is switched to or cancelled. */
  readonly preloadScene: (name: string) => void;
  /** Calls off the switch, overlay or preload of that scene, or without a name all of them. */
  readonly cancelLoading: (name?: string) => void;
  /** After a failure, tries again the files that have not come. */
  readonly retryLoading: () => void;
  /** Sets up a scene over the current one, which stands still. Only the updaters that the overlay lists run. */
  readonly openOverlay: {
    <Data>(name: string, options?: Pick<SwitchSceneOptions<Data>, 'data'>): void;
    (name: string): void;
  };
  /** As this tick ends, despawns what the topmost overlay has spawned, and lets what is under it go on. */
  readonly closeOverlay: () => void;
  /** Whether the entity had the component when this stage began. */
  readonly has: (entity: Entity, component: AnyComponent) => boolean;
  /** Whether the slot held an entity when this stage began. */
  readonly alive: (entity: Entity) => boolean;
}
