import { checkName, checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { drafts } from '../values/drafts.ts';
import { plain } from '../values/plain.ts';
import { registry } from './registry.ts';

/** State that belongs to no entity: a score, an inventory, a menu. */
export interface Store<T extends object = object> {
  readonly kind: 'store';
  readonly name: string;
  readonly initial: T;
  /** @internal */
  readonly persist?: boolean;
}

/** Defines a store, with the plain object or array that it starts as. With `persist`, it outlives a `restore` and a visit. */
export function store<T extends object>(
  name: string,
  initial: T,
  options: { readonly persist?: boolean } = {},
): Store<T> {
  checkName('store', name);
  checkOptions(`Store "${name}"`, options, ['persist']);
  if (typeof initial !== 'object' || initial === null) {
    throw new GameError(
      `Store "${name}" starts as ${shown(initial)}, but a store is an object or an array.\n` +
        `Write store('${name}', { value: ${shown(initial)} }).`,
    );
  }
  const definition: Store<T> = { kind: 'store', name, initial: plain(initial, `Store "${name}"`), ...options };
  if (options.persist) (registry.persistent ??= new Map()).set(name, definition);
  registry.stores.set(JSON.stringify([name, initial]), definition);
  registry.drafts = drafts;
  return definition;
}
