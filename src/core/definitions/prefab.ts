import type { Entity, Spawned } from '../values/entity.ts';
import type { Frozen } from '../values/plain.ts';
import type { WriteColumn } from './columns.ts';
import type { AnyComponent, Part } from './component.ts';
import type { Fields } from './field.ts';

/**
 * The parts of a kind of entity. Call it to get them, with more that add components or change single fields:
 * `spawn(...Bat(Transform({ x: 10 })))`.
 */
export interface Prefab {
  (...more: Part[]): Part[];
  readonly kind: 'prefab';
}

/** One component's values for a batch, indexed from 0. They start as the prefab's. */
export type BatchColumns<F extends Fields> = {
  readonly [K in keyof F]: F[K]['kind'] extends 'ref'
    ? { set(index: number, target: Entity | Spawned | null): void }
    : WriteColumn<F[K]['kind'] extends 'data' ? Frozen<F[K]['initial']> : number>;
};

/** Spawns `count` entities of a prefab. `fill` is called for each, to set its values of the components that vary. */
export type SpawnMany<Result> = <Varying extends Readonly<Record<string, AnyComponent>>>(
  prefab: Prefab,
  count: number,
  varying?: Varying,
  fill?: (columns: { readonly [K in keyof Varying]: BatchColumns<Varying[K]['fields']> }, index: number) => void,
) => Result[];
