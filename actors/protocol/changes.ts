import type { Stage } from '../../machines/stages.ts';
import type { Entity } from '../../src/core/values/entity.ts';
import type { ChangeCause } from '../../src/core/world/cause.ts';

/** When something happened, and what did it. */
export interface ChangeOrigin {
  readonly tick: number;
  /** It is `null` for what came before that tick began: the first scene's setup, or a restore. */
  readonly stage: Stage | null;
  readonly cause: ChangeCause;
  /** The name of the updater, feature or scene, if the cause has one. */
  readonly by?: string;
}

/** One change of a field or of a store's value. A value that is not there is `undefined`. */
export interface ValueChange extends ChangeOrigin {
  readonly before: unknown;
  readonly after: unknown;
}

/** The beginning and the end of one entity. Each is absent if it is not within the ticks kept. */
export interface EntityLife {
  readonly spawned?: ChangeOrigin;
  /** It has `parent` if the entity went because that one had. */
  readonly despawned?: ChangeOrigin & { readonly parent?: Entity };
}

/** One of the entities that have had a slot. */
export interface EntityId {
  readonly entity: Entity;
  readonly generation: number;
}

/** A component's field or a store's value, or something inside one. */
export interface ValueId {
  /** The name of the component or the store. */
  readonly holder: string;
  /** Present for a component. */
  readonly of?: EntityId;
  readonly path: readonly string[];
}

/** A change of a value, or a statechart's entry into a state: on that entity, or with none given, on any. */
export type Breakpoint = ValueId | { readonly holder: string; readonly of?: EntityId; readonly state: string };
