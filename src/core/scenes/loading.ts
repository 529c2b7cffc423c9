import { registry } from '../definitions/registry.ts';
import type { Store } from '../definitions/store.ts';
import { deepFreeze } from '../values/plain.ts';

/** Why an asset did not load. */
export interface LoadError {
  /** The asset's name. */
  readonly asset: string;
  /** The file at fault, which may be one that the asset's own file refers to. */
  readonly url: string;
  /** The file that refers to it, if another does. */
  readonly referrer: string | null;
  /** All of these with the cause, and on a second line the fix. */
  readonly message: string;
}

export interface LoadingStatus {
  /** `'loading'` while a switch or an overlay waits for its assets. */
  state: 'idle' | 'loading' | 'preloading' | 'failed';
  /** The scene that is waited for, or else the first that is being preloaded. */
  scene: string | null;
  /** How many of the assets under way are there, and of how many. */
  loaded: number;
  total: number;
  /** How much of them is there, from 0 to 1. It moves as bytes arrive, and is 1 when none is under way. */
  progress: number;
  error: LoadError | null;
  /** The current scene, and the overlays that are open over it, the topmost last. */
  current: string;
  overlays: string[];
  /** Present during a switch with a `fade`. It is `'covered'` while that waits for assets. */
  transition?: 'out' | 'covered' | 'in';
}

/** A store that only the engine writes. No game drafts it, so unlike `store()` this brings no immer. */
export function engineStore<T extends object>(name: string, initial: T): Store<T> {
  const definition = { kind: 'store', name, initial: deepFreeze(initial), engineWrites: true } as const;
  registry.stores.set(JSON.stringify([name, initial]), definition);
  return definition;
}

/** What the scenes are doing, as of the end of the last tick. Only the engine writes it. */
export const Loading: Store<LoadingStatus> = engineStore<LoadingStatus>('Loading', {
  state: 'idle',
  scene: null,
  loaded: 0,
  total: 0,
  progress: 1,
  error: null,
  current: '',
  overlays: [],
});

/** A game in Node has its own copy of each, and any game may have a store of its own by the same name. */
export function isEngineStore(definition: object): definition is Store {
  return 'engineWrites' in definition;
}

export function isLoadingStore(definition: object): boolean {
  return isEngineStore(definition) && definition.name === Loading.name;
}
