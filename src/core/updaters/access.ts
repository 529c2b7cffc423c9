import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, type AnyComponent } from '../definitions/component.ts';
import type { AnyEvent } from '../definitions/event.ts';
import type { Store } from '../definitions/store.ts';
import { listView } from '../world/list-view.ts';
import type { Lookup } from '../world/lookup.ts';
import { isQuery, type Query, type QueryPlan, type SidedQuery, type WritableQuery } from './query.ts';

export type Target = AnyComponent | Store;

export interface Write<T extends Target = Target> {
  readonly kind: 'write';
  readonly target: T;
}

export interface Past<T extends Target = Target> {
  readonly kind: 'past';
  readonly target: T;
}

export interface AllAccess {
  readonly kind: 'all';
  readonly among: readonly AnyComponent[];
  /** @internal Makes the function that gives a run its list. */
  open(lookup: Lookup): () => Uint32Array;
}

/** What `each` may list. */
export type ComponentAccess = AnyComponent | Write<AnyComponent> | Past<AnyComponent>;

/** What `uses` may list. */
export type Access = Target | Write | Past | AnyEvent | Query | AllAccess;

/** An access as an updater keeps it. */
export type Declared = Exclude<Access, Query> | QueryPlan;

function checkTarget(owner: string, target: Target | AnyEvent): void {
  if (target?.kind === 'component' || target?.kind === 'store') return;
  const fix =
    target?.kind === 'event'
      ? `To send an event, call emit(${target.name}(…)); to read it, list it bare in \`uses\`.`
      : 'Pass what component() or store() returned, and check that it is defined before this line.';
  throw new GameError(`${owner}() expects a component or a store, but got ${shown(target)}.\n${fix}`);
}

/** Declares that an updater changes a component or a store. */
export function write<T extends Target>(target: T): Write<T>;
/** Declares that an updater changes a map's tiles: `write(tiles(map))`. */
export function write<Writer extends Query>(target: WritableQuery<Writer>): Writer;
export function write(given: Target | WritableQuery): Write | Query {
  if (isQuery(given) && given.writer && given.side === 'now') return given.writer;
  const target = given as Target;
  checkTarget('write', target);
  return { kind: 'write', target };
}

/** Declares that an updater reads a component or a store as it was at the last swap. It waits for no writer. */
export function past<T extends Target>(target: T): Past<T>;
/** Declares that an updater reads `space()` or `tiles(map)` as it was at the last swap. */
export function past<Q extends SidedQuery>(target: Q): Q;
export function past(given: Target | SidedQuery): Past | SidedQuery {
  if (isQuery(given) && given.side) return { ...given, side: 'past', query: { ...given.query, side: 'past' } };
  const target = given as Target;
  checkTarget('past', target);
  return { kind: 'past', target };
}

/** Declares a second list of entities, beside that of `each`: all that have these components, ascending. */
export function all(...among: [AnyComponent, ...AnyComponent[]]): AllAccess {
  const [first, ...rest] = among;
  const checked = [first, ...rest].map((component) => checkComponent('all()', component));
  return { kind: 'all', among: checked, open: (lookup) => listView(lookup, checked, 'now') };
}

/** The components and stores whose values in this tick an access can see. */
export function presentOf(access: Declared): readonly Target[] {
  if (access.kind === 'query') return access.side === 'now' ? (access.value ? [access.value] : access.reads) : [];
  const target = access.kind === 'past' ? undefined : targetOf(access);
  return target ? [target] : [];
}

/** What an access changes, if anything. */
export function writtenBy(access: Declared): Target | undefined {
  if (access.kind === 'query') return access.changes && access.value;
  return access.kind === 'write' ? access.target : undefined;
}

/** The component or store that an access is to, if it is to one. */
export function targetOf(access: Declared): Target | undefined {
  if (access.kind === 'write' || access.kind === 'past') return access.target;
  return access.kind === 'component' || access.kind === 'store' ? access : undefined;
}
