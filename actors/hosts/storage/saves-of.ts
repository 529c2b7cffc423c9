import { GameError } from '../../../src/errors/errors.ts';
import type { SaveFailure, SaveSlot, SaveSummary } from '../../../src/features/saves/definitions.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { SaveCalls } from '../../conductor/saves/index.ts';
import { SaveError, noSlotsError } from '../../protocol/save-error.ts';
import { through, type Call } from '../../transports/calls.ts';
import { CONDUCTOR, STORAGE, type Controls } from '../controls/controls.ts';
import type { StorageHost } from './storage-host.ts';

/** An engine's save slots, from outside the game. Each call rejects with a `SaveError` if it fails. */
export interface SaveControls {
  /** The newest first. */
  list(): Promise<SaveSlot[]>;
  /** Saves the world as of the last tick's end. */
  save(slot: string, summary?: SaveSummary): Promise<void>;
  /** Goes on from a slot. If that is refused, the game is untouched. */
  load(slot: string): Promise<void>;
  /** It is no failure that there is no such slot. */
  delete(slot: string): Promise<void>;
  /** What `setVolume` has set, now or on an earlier visit, if the game persists `'volumes'`. */
  volumes(): Promise<Record<string, number>>;
}

interface Inside extends Pick<Controls, 'seek'> {
  readonly [CONDUCTOR]: Call<Conductor>;
  readonly [STORAGE]: Call<StorageHost>;
}

function refuse(error: SaveFailure | null): void {
  if (error) throw Object.assign(new SaveError(error.reason, error.message), error);
}

/** The save slots of an engine, a simulation or a match's client. The game must list `saves()` in its `features`. */
export function savesOf(engine: Pick<Controls, 'status' | 'releaseInput'>): SaveControls {
  const inside = engine as unknown as Inside;
  if (!inside?.[STORAGE]) throw new GameError('savesOf() expects what play() or simulate() gave.\nAwait that first.');
  // These are looked up for each call, since a hot reload puts another engine behind the same object.
  const storage: Call<StorageHost> = (method, ...args) => inside[STORAGE](method, ...args);
  const conductor: Call<SaveCalls> = async (method, ...args) => {
    const result = await through(inside[CONDUCTOR], 'saves')(method, ...args);
    if (result === undefined) throw noSlotsError();
    return result;
  };
  const told = async ({ error }: { error: SaveFailure | null }): Promise<void> => {
    await conductor('catchUp');
    refuse(error);
  };
  return {
    list: () => conductor('catchUp').then(() => storage('list')),
    save: (slot, summary) =>
      conductor('capture', summary)
        .then((moment) => ('reason' in moment ? { error: moment } : storage('call', 'save', slot, moment)))
        .then(told),
    delete: (slot) =>
      conductor('catchUp')
        .then(() => storage('call', 'delete', slot))
        .then(told),
    async load(slot) {
      await conductor('catchUp');
      const { snapshot, error } = await storage('call', 'load', slot);
      if (!snapshot) return told({ error });
      const { state } = await engine.status();
      refuse(await conductor('load', slot, snapshot));
      await engine.releaseInput();
      // This takes a fault's message off the page.
      if (state === 'faulted') await inside.seek((await engine.status()).tick);
    },
    volumes: () => conductor('catchUp').then(() => storage('volumes')),
  };
}
