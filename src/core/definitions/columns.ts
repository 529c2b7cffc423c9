import type { Entity } from '../values/entity.ts';
import type { Frozen } from '../values/plain.ts';
import type { AnyComponent } from './component.ts';
import type { Field, Fields } from './field.ts';
import type { Store } from './store.ts';

// The compiler's error for a write shows this name.
interface ReadOnlyUnlessDeclaredWithWrite<T> {
  readonly [entity: Entity]: T;
}

/** One field of every entity, indexed by entity. */
export type ReadColumn<T> = ReadOnlyUnlessDeclaredWithWrite<T>;

export interface WriteColumn<T> {
  [entity: Entity]: T;
}

export interface ReadRefColumn {
  /** The entity referred to, or null if there is none or it has been despawned. */
  get(entity: Entity): Entity | null;
}

export interface WriteRefColumn extends ReadRefColumn {
  set(entity: Entity, target: Entity | null): void;
}

/** Entities in ascending order. For `map` or `filter`, spread it into an array. */
export interface Entities extends Iterable<Entity> {
  readonly [index: number]: Entity;
  readonly length: number;
}

type ReadField<F extends Field> = F['kind'] extends 'ref'
  ? ReadRefColumn
  : ReadOnlyUnlessDeclaredWithWrite<F['kind'] extends 'data' ? Frozen<F['initial']> : number>;

type WriteField<F extends Field> = F['kind'] extends 'ref'
  ? WriteRefColumn
  : WriteColumn<F['kind'] extends 'data' ? F['initial'] : number>;

export type ReadColumns<F extends Fields> = { readonly [K in keyof F]: ReadField<F[K]> };
export type WriteColumns<F extends Fields> = { readonly [K in keyof F]: WriteField<F[K]> };

/** What `run` gets for a bare component or store, as in `Readable<typeof Transform>`, for passing on to a function. */
export type Readable<T> = T extends AnyComponent
  ? ReadColumns<T['fields']>
  : T extends Store<infer S>
    ? Frozen<S>
    : never;

/** What `run` gets for `write(X)`. */
export type Writable<T> = T extends AnyComponent ? WriteColumns<T['fields']> : T extends Store<infer S> ? S : never;
