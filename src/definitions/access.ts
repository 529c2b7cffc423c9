import { Collider, ExtraColliders } from '../components/collider.ts';
import { Transform } from '../components/transform.ts';
import { GameError } from '../errors.ts';
import { shown } from '../text/names.ts';
import { checkComponent, type AnyComponent } from './component.ts';
import type { AnyEvent } from './event.ts';
import type { Store } from './store.ts';

export type Target = AnyComponent | Store;

export interface Write<T extends Target = Target> {
  readonly kind: 'write';
  readonly target: T;
}

export interface Past<T extends Target = Target> {
  readonly kind: 'past';
  readonly target: T;
}

export interface ContactAccess {
  readonly kind: 'contacts';
  readonly a: AnyComponent;
  readonly b: AnyComponent;
}

export interface SpaceAccess {
  readonly kind: 'space';
  readonly side: 'now' | 'past';
  /** The components that an entity needs to be found. */
  readonly among: readonly AnyComponent[];
  /** The components whose values say where it is. */
  readonly reads: readonly AnyComponent[];
}

export interface AllAccess {
  readonly kind: 'all';
  readonly among: readonly AnyComponent[];
}

/** What `each` may list. */
export type ComponentAccess = AnyComponent | Write<AnyComponent> | Past<AnyComponent>;

/** What `uses` may list. */
export type Access = Target | Write | Past | AnyEvent | ContactAccess | SpaceAccess | AllAccess;

function checkTarget(owner: string, target: Target | AnyEvent): void {
  if (target?.kind === 'component' || target?.kind === 'store') return;
  const fix =
    target?.kind === 'event'
      ? `To send an event, call emit(${target.name}(…)); to read it, list it bare in \`uses\`.`
      : 'Pass what component() or store() returned, and check that it is defined before this line.';
  throw new GameError(`${owner}() expects a component or a store, but got ${shown(target)}.\n${fix}`);
}

/** Declares that an updater changes a component or a store. */
export function write<T extends Target>(target: T): Write<T> {
  checkTarget('write', target);
  return { kind: 'write', target };
}

/** Declares that an updater reads a component, a store or space as it was at the last swap. It waits for no writer. */
export function past<T extends Target>(target: T): Past<T>;
export function past(target: SpaceAccess): SpaceAccess;
export function past(target: Target | SpaceAccess): Past | SpaceAccess {
  if (target?.kind === 'space') return { ...target, side: 'past' };
  checkTarget('past', target);
  return { kind: 'past', target };
}

/** Declares that an updater reads the contacts between entities that have `a` and entities that have `b`, or any. */
export function contacts(...between: [a?: AnyComponent, b?: AnyComponent]): ContactAccess {
  const [a = Transform, b = Transform] = between.map((component) => checkComponent('contacts()', component));
  return { kind: 'contacts', a, b };
}

/** Declares that an updater asks where colliders are: all of them, or those of entities that have these components. */
export function space(...among: AnyComponent[]): SpaceAccess {
  return {
    kind: 'space',
    side: 'now',
    among: [Transform, Collider, ...among.map((component) => checkComponent('space()', component))],
    reads: [Transform, Collider, ExtraColliders],
  };
}

/** Declares a second list of entities, beside that of `each`: all that have these components, ascending. */
export function all(...among: [AnyComponent, ...AnyComponent[]]): AllAccess {
  const [first, ...rest] = among;
  return { kind: 'all', among: [first, ...rest].map((component) => checkComponent('all()', component)) };
}

/** The components and stores whose values in this tick an access can see. */
export function presentOf(access: Access): readonly Target[] {
  if (access.kind === 'space') return access.side === 'now' ? access.reads : [];
  const target = access.kind === 'past' ? undefined : targetOf(access);
  return target ? [target] : [];
}

/** The component or store that an access is to, if it is to one. */
export function targetOf(access: Access): Target | undefined {
  if (access.kind === 'write' || access.kind === 'past') return access.target;
  return access.kind === 'component' || access.kind === 'store' ? access : undefined;
}
