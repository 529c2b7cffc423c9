import type { Drafts } from '../values/drafts.ts';
import type { AnyComponent } from './component.ts';
import type { Store } from './store.ts';

/**
 * Every component and store that this thread has defined, oldest first, by what it is made of. A snapshot may hold
 * some that no updater declares, and this is where their present fields and defaults are found.
 */
export const registry = {
  components: new Map<string, AnyComponent>(),
  stores: new Map<string, Store>(),
  /** The names of the updaters, and of the actors that declare data, to tell which a game has forgotten. */
  runners: new Set<string>(),
  /** What has been added to each `ExtensionPoint`, by its name. */
  extensions: new Map<string, Map<string, unknown>>(),
  /** Present once a store or a `data` field is defined. */
  drafts: undefined as Drafts | undefined,
  /** The latest store of each name that has `persist`. Absent until there is one. */
  persistent: undefined as Map<string, Store> | undefined,
  /** Hears of a feature that is defined too late for a game that is running. */
  onLateFeature: undefined as ((name: string) => void) | undefined,
};

export type Registry = typeof registry;
