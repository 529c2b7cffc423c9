import { event, type GameEvent } from '../../core/definitions/event.ts';
import type { Store } from '../../core/definitions/store.ts';
import { engineStore } from '../../core/scenes/loading.ts';

/** What a game says of a save, for its own menu: any plain values. */
export type SaveSummary = Readonly<Record<string, unknown>>;

/** Why storage did not do what was asked. */
export interface SaveFailure {
  readonly reason:
    | 'full'
    | 'blocked'
    | 'timeout'
    | 'missing'
    | 'damaged'
    | 'newer'
    | 'incompatible'
    | 'conflict'
    | 'invalid'
    | 'interrupted'
    | 'failed';
  /** The cause, and on a second line the fix. */
  readonly message: string;
  /** If an autosave was not loaded: the slot that has a copy of it, which no autosave writes over. */
  readonly keptAs?: string;
}

/** A saved game, as a menu shows it. What cannot be read of one that is not `'ok'` is 0 or empty. */
export interface SaveSlot {
  readonly name: string;
  /** `'newer'` if a later version of the game or of the engine wrote it. */
  readonly state: 'ok' | 'damaged' | 'newer';
  /** When it was saved, in milliseconds since 1970. */
  readonly time: number;
  /** The same on the player's clock, as `2027-01-31 13:05`, since an updater may not use `Date`. */
  readonly localTime: string;
  readonly tick: number;
  readonly scene: string;
  readonly summary: SaveSummary;
}

/** The payload of `SaveEnded`. */
export interface SaveOutcome {
  /** `'persist'` is the writing of persistent stores, which is heard of only if it fails. */
  readonly action: 'save' | 'load' | 'delete' | 'autosave' | 'persist';
  /** Empty for `'persist'`. */
  readonly slot: string;
  readonly error: SaveFailure | null;
}

export interface SavesStatus {
  /** The newest first. */
  readonly slots: readonly SaveSlot[];
  /** Whether a request of the game's has yet to end. */
  readonly busy: boolean;
  /** The latest failure, until something succeeds. At the start, why storage could not be read. */
  readonly error: SaveFailure | null;
}

/** A game without `saves()` refuses it, or the player would believe that the game was saved. */
function request<T>(name: string): GameEvent<T> {
  return new Proxy(event<T>(name), { apply: (make, _, [payload]: [T]) => ({ ...make(payload), needs: 'saves' }) });
}

/** Saves the world as this tick ends: `emit(SaveGame({ slot: '1' }))`. The game must list `saves()` in its `features`. */
export const SaveGame = request<{ readonly slot: string; readonly summary?: SaveSummary }>('SaveGame');

/** Replaces the world by a slot's, once that has been read. */
export const LoadGame = request<{ readonly slot: string }>('LoadGame');

/** Deletes a save slot. */
export const DeleteSave = request<{ readonly slot: string }>('DeleteSave');

/** How a request has ended. A loaded game hears of its load, and not of the save that made it. */
export const SaveEnded = event<SaveOutcome>('SaveEnded');

/** The slots that there are. Only the engine writes it. */
export const Saves: Store<SavesStatus> = engineStore<SavesStatus>('Saves', { slots: [], busy: false, error: null });
