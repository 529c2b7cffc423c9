import type { AnyComponent } from '../definitions/component.ts';
import type { Store } from '../definitions/store.ts';
import type { Patch } from '../values/patches.ts';
import type { Block } from '../world/block.ts';
import type { Side } from '../world/keys.ts';
import type { Lookup } from '../world/lookup.ts';
import type { Pairs } from '../world/pair-list.ts';
import type { PatchedValue } from '../world/tree.ts';
import type { World } from '../world/world.ts';

/** @internal What a query may add to the cue of an actor that asks it. */
export interface QueryFeed {
  value(value: PatchedValue): void;
  read(block: Block, from: number, to: number): void;
}

/** @internal */
export type QuerySupplier = (feed: QueryFeed) => void;

/** What a query reads, and how its answer is made. The engine schedules and feeds an updater by this alone. */
export interface QueryPlan<Result = unknown> {
  readonly kind: 'query';
  /** Never set: it only carries the type. */
  readonly result?: Result;
  /** @internal As a game writes it, for messages. */
  readonly title: string;
  /** @internal */
  readonly side: Side;
  /** @internal The components of which it needs to know who has them. */
  readonly among: readonly AnyComponent[];
  /** @internal The components whose values it reads. */
  readonly reads: readonly AnyComponent[];
  /** @internal */
  readonly pairs?: Pairs;
  /** @internal Stands in the schedule for the value of the world that it reads, and has that value's name. */
  readonly value?: Store;
  /** @internal Present if it writes that value: gives what a run has done to it through its answer. */
  changes?(answer: Result): Patch[];
  /** @internal Makes the function that gives a run its answer. It holds until one of the arrays is replaced. */
  open(lookup: Lookup, side: Side, updater: string, writes: (component: AnyComponent) => boolean): () => Result;
  /** @internal Makes the function that feeds an actor what the query needs beside `reads`. */
  supplier(world: World, side: Side): QuerySupplier;
}

/** A question about the world that a feature answers, such as `contacts()`. An updater lists it in `uses`. */
export interface Query<Result = unknown> {
  readonly kind: string;
  readonly query: QueryPlan<Result>;
}

/** One that `past()` can ask of the last swap. */
export interface SidedQuery<Result = unknown> extends Query<Result> {
  readonly side: 'now' | 'past';
}

/** One whose answer `write()` can make changeable. */
export interface WritableQuery<Writer extends Query = Query> extends SidedQuery {
  readonly writer: Writer;
}

export function isQuery(value: unknown): value is Query {
  return (value as Query | undefined)?.query?.kind === 'query';
}
