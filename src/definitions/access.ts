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

/** What `each` may list. */
export type ComponentAccess = AnyComponent | Write<AnyComponent> | Past<AnyComponent>;

/** What `uses` may list. */
export type Access = Target | Write | Past | AnyEvent | ContactAccess;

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

/** Declares that an updater reads a component or a store as it was at the last swap. It waits for no writer. */
export function past<T extends Target>(target: T): Past<T> {
  checkTarget('past', target);
  return { kind: 'past', target };
}

/** Declares that an updater reads the contacts between entities that have `a` and entities that have `b`. */
export function contacts(a: AnyComponent, b: AnyComponent): ContactAccess {
  return { kind: 'contacts', a: checkComponent('contacts()', a), b: checkComponent('contacts()', b) };
}

/** The component or store that an access is to, if it is to one. */
export function targetOf(access: Access): Target | undefined {
  if (access.kind === 'write' || access.kind === 'past') return access.target;
  return access.kind === 'component' || access.kind === 'store' ? access : undefined;
}
