import type { Game } from '../../../src/core/game/game.ts';
import { migratedStores, withNewKeys } from '../../../src/core/record/adapt.ts';
import type { SavedStore } from '../../../src/core/record/checkpoint.ts';
import { readStores, writeStores, type Journal, type StoresFile } from '../../../src/core/record/storage-files.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { merge } from '../../../src/core/values/merge.ts';
import { SaveError } from '../../protocol/save-error.ts';
import { initialValuesOf, type StoredValues } from '../../protocol/storage.ts';
import { fileKeys, type Backend, type Writes } from './backend.ts';
import { detailOf, encoded, newerError } from './failures.ts';

interface Contents {
  /** One for each that this game persists. */
  readonly values: StoredValues;
  /** What the file holds, which may include stores that this game does not know. */
  readonly stores: readonly SavedStore[];
  readonly writer?: string;
  readonly damage?: SaveError;
}

/** The file of persistent stores. Only what this engine has changed is written, so the changes of other tabs stand. */
export class PersistentFile {
  /** What storage holds, with the changes that have yet to be written. */
  values: StoredValues;
  /** What storage held when it was last read or written. */
  #base: StoredValues;
  /** Changes that `values` does not have yet. */
  readonly #withheld: (readonly [before: StoredValues, after: StoredValues])[] = [];
  /** The stores that have been found in the file, or changed. That tells nothing until the file has been read. */
  readonly #everStored = new Set<string>();
  #wasRead = false;
  readonly #initial: StoredValues;
  readonly #game: Game;
  readonly #backend: Backend;
  readonly #changedElsewhere: (before: StoredValues, after: StoredValues) => void;

  constructor(game: Game, backend: Backend, changedElsewhere: (before: StoredValues, after: StoredValues) => void) {
    this.values = this.#base = this.#initial = initialValuesOf(game);
    this.#game = game;
    this.#backend = backend;
    this.#changedElsewhere = changedElsewhere;
  }

  get unwritten(): boolean {
    return !isSame(this.#base, this.values);
  }

  change(before: StoredValues, after: StoredValues): void {
    for (const name of Object.keys(after)) this.#everStored.add(name);
    this.values = merge(before, this.values, after);
  }

  withhold(before: StoredValues, after: StoredValues): void {
    for (const name of Object.keys(after)) this.#everStored.add(name);
    this.#withheld.push([before, after]);
  }

  /** Makes the changes that were withheld, and gives whether there were any. */
  release(): boolean {
    const changes = this.#withheld.splice(0);
    for (const change of changes) this.change(...change);
    return changes.length > 0;
  }

  neverStored(): string[] {
    return this.#wasRead ? Object.keys(this.#initial).filter((name) => !this.#everStored.has(name)) : [];
  }

  async refresh(): Promise<void> {
    if (Object.keys(this.#initial).length === 0) return;
    const { values, damage } = this.#decode(await this.#backend.read(fileKeys.stores));
    if (damage) throw damage;
    this.#take(this.#base, values);
  }

  async write(): Promise<void> {
    if (!this.unwritten) return;
    const sent = this.values;
    const { values, conflict } = await this.#merge(this.#base, sent, this.#backend.writer);
    this.#take(sent, values);
    if (conflict) throw new SaveError('conflict', 'another tab changed the same value first');
  }

  journal(): Journal['stores'] {
    if (!this.unwritten) return null;
    const [base, changed] = [this.#base, this.values].map((values) => this.#encode(values, [], this.#backend.writer));
    return { base, changed };
  }

  /** Writes what an earlier page left. */
  async recover(journal: NonNullable<Journal['stores']>): Promise<void> {
    const [base, changed] = [this.#decode(journal.base), this.#decode(journal.changed)];
    if (!base.damage && changed.writer !== undefined) await this.#merge(base.values, changed.values, changed.writer);
  }

  /** Storage now holds `stored`, which takes account of all that this engine had changed up to `known`. */
  #take(known: StoredValues, stored: StoredValues): void {
    const before = this.values;
    this.values = merge(known, stored, before);
    this.#base = stored;
    this.#wasRead = true;
    if (!isSame(before, this.values)) this.#changedElsewhere(before, this.values);
  }

  async #merge(
    base: StoredValues,
    own: StoredValues,
    writer: string,
  ): Promise<{ values: StoredValues; conflict: boolean }> {
    const result = { values: own, conflict: false };
    await this.#backend.update(fileKeys.stores, (bytes): Writes => {
      const old = this.#decode(bytes);
      // A write that seemed to fail may have landed after all, and is then no rival to its own writer's next.
      if (old.writer === writer) result.values = merge(base, own, old.values);
      else if (old.writer !== undefined) result.values = merge(base, old.values, own, () => (result.conflict = true));
      const file = [fileKeys.stores, this.#encode(result.values, old.stores, writer)] as const;
      return old.damage ? [[fileKeys.damaged(fileKeys.stores), bytes as Uint8Array], file] : [file];
    });
    return result;
  }

  /** A store that has never been changed is left out, so that it follows the game's defaults. */
  #encode(values: StoredValues, old: readonly SavedStore[], writer: string): Uint8Array {
    const own = Object.entries(this.#initial)
      .map(([name, initial]) => ({ name, initial, value: values[name] }))
      .filter(({ name, initial, value }) => !isSame(value, initial) || old.some((store) => store.name === name));
    const others = old.filter(({ name }) => !Object.hasOwn(this.#initial, name));
    return encoded(() => writeStores({ gameVersion: this.#game.version, writer, stores: [...own, ...others] }));
  }

  /** Throws for a file that is whole but of no use to this game, which must then not be written over. */
  #decode(bytes: Uint8Array | undefined): Contents {
    const empty = { values: this.#initial, stores: [] };
    if (!bytes) return empty;
    let file: StoresFile | undefined;
    try {
      file = readStores(bytes);
    } catch (error) {
      return { ...empty, damage: new SaveError('damaged', `they are damaged (${detailOf(error)})`) };
    }
    if (!file || file.gameVersion > this.#game.version) throw newerError();
    const stores = file.gameVersion < this.#game.version ? this.#migrated(file) : file.stores;
    for (const { name } of stores) this.#everStored.add(name);
    const entries = Object.entries(this.#initial).map(([name, initial]) => {
      const saved = stores.find((store) => store.name === name);
      const fits = saved && Array.isArray(saved.value) === Array.isArray(initial);
      return [name, fits ? withNewKeys(saved.value, saved.initial, initial) : initial];
    });
    return { values: Object.fromEntries(entries) as StoredValues, stores, writer: file.writer };
  }

  #migrated({ stores, gameVersion }: StoresFile): SavedStore[] {
    try {
      return Object.entries(migratedStores(this.#game, stores, gameVersion)).flatMap(([name, value]) => {
        const old = stores.find((store) => store.name === name);
        // One that `migrate` has only touched is still to be filled from a slot.
        const gained =
          Object.hasOwn(this.#initial, name) &&
          !isSame(withNewKeys(value, {}, this.#initial[name]), this.#initial[name]);
        const belongs = (old || gained) && typeof value === 'object' && value !== null;
        return belongs ? { name, value, initial: old?.initial ?? {} } : [];
      });
    } catch (error) {
      throw new SaveError('incompatible', detailOf(error));
    }
  }
}
