import type { Store } from '../../src/core/definitions/store.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Checkpoint } from '../../src/core/record/checkpoint.ts';
import { definitionsOf } from '../../src/core/schedule/check.ts';
import type { SaveFailure, SaveOutcome, SaveSlot, SaveSummary } from '../../src/features/saves/definitions.ts';
import type { SavesOptions } from '../../src/features/saves/saves.ts';

/** The persistent stores, by name. */
export type StoredValues = Readonly<Record<string, object>>;

/** These two are stored as if they were stores: bindings by action, and volumes by group. */
export const BINDINGS = 'stagecue:bindings';
export const VOLUMES = 'stagecue:volumes';

/** A moment of the game, ready to be written to a slot. */
export interface Capture {
  readonly checkpoint: Checkpoint;
  readonly summary: SaveSummary;
}

export interface SlotRequest {
  /** A digest of when it was asked and of what. */
  readonly key: string;
  readonly action: 'save' | 'load' | 'delete';
  readonly slot: string;
}

export type StorageNews =
  | { readonly type: 'values'; readonly before: StoredValues; readonly after: StoredValues }
  | { readonly type: 'slots'; readonly slots: readonly SaveSlot[] }
  /** With the key of the request, if the game made one, and the snapshot if that was to load. */
  | { readonly type: 'ended'; readonly outcome: SaveOutcome; readonly key?: string; readonly snapshot?: Uint8Array }
  /** The page is being left, and wants the very latest moment. */
  | { readonly type: 'leaving' };

export type NumberedNews = readonly (readonly [number: number, news: StorageNews])[];

export interface StorageState {
  readonly values: StoredValues;
  readonly slots: readonly SaveSlot[];
  readonly error: SaveFailure | null;
  /** The number of the last news that this includes. */
  readonly heard: number;
  /** The first tick from which no earlier conductor has written anything. */
  readonly unwritten: number;
  readonly replaying: boolean;
}

/** What the conductor asks of storage, which is on the host's thread and so outlives it. */
export interface StorageService {
  /** From a call with `replaying` on, the game no longer reads or writes storage. */
  open(replaying: boolean): Promise<StorageState>;
  /** The game goes on from another time: in another world if that was `replaced`, else after a rewind. */
  begin(replaced: boolean): void;
  /** One that is `withheld` is not written before the next `hold`, so that the stores are of the autosave's tick. */
  change(tick: number | undefined, before: StoredValues, after: StoredValues, withheld?: boolean): void;
  /** The persistent stores that storage is known never to have held, and that have not been changed. */
  neverStored(): string[];
  /** Copies a slot that could not be loaded, if an autosave would write over it. Gives the name of the copy. */
  keep(slot: string): Promise<string | undefined>;
  perform(tick: number | undefined, request: SlotRequest, capture?: Capture): void;
  /** Has a request answered as it was before, without doing it again. */
  recall(request: SlotRequest): void;
  /** The moment that an autosave would write, or `null` while the game allows none. */
  hold(capture: Capture | null): void;
  autosave(tick: number): void;
  /** The news after a number: now, once there is any, or once all that was asked so far has ended. */
  news(after: number, until: 'now' | 'any' | 'settled'): Promise<NumberedNews>;
}

/** What the game has given `saves()`, if it lists that. */
export function savesOptionsOf(game: Game): SavesOptions | undefined {
  return (game.features.find((feature) => 'saves' in feature) as { saves: SavesOptions } | undefined)?.saves;
}

/** A thread may have defined several stores of one name, and then the one that an updater declares counts. */
export function persistentStoresOf(game: Game): Store[] {
  const stores = new Map(game.registry.persistent);
  for (const declared of game.updaters.flatMap(definitionsOf)) {
    if (declared.kind === 'store' && declared.persist) stores.set(declared.name, declared);
    else stores.delete(declared.name);
  }
  for (const listed of savesOptionsOf(game)?.persist ?? [])
    if (typeof listed !== 'string') stores.set(listed.name, listed);
  return [...stores.values()];
}

/** All that persists, as it is before anything has been stored. */
export function initialValuesOf(game: Game): StoredValues {
  const { persist = [] } = savesOptionsOf(game) ?? {};
  return Object.fromEntries([
    ...persistentStoresOf(game).map(({ name, initial }) => [name, initial]),
    ...(persist.includes('bindings') ? [[BINDINGS, {}]] : []),
    ...(persist.includes('volumes') ? [[VOLUMES, {}]] : []),
  ]) as StoredValues;
}
