import type { AnyComponent } from './component.ts';
import type { Store } from './store.ts';

/**
 * Every component and store that this thread has defined, oldest first, by what it is made of. A snapshot may hold
 * some that no updater declares, and this is where their present fields and defaults are found.
 */
export const registry = {
  components: new Map<string, AnyComponent>(),
  stores: new Map<string, Store>(),
};

export type Registry = typeof registry;
