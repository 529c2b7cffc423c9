import type { Game } from '../../../src/core/game/game.ts';
import type { Journal } from '../../../src/core/record/storage-files.ts';
import type { SaveFailure, SaveOutcome, SaveSlot } from '../../../src/features/saves/definitions.ts';
import { SaveError } from '../../protocol/save-error.ts';
import {
  VOLUMES,
  savesOptionsOf,
  type Capture,
  type NumberedNews,
  type SlotRequest,
  type StorageService,
  type StorageState,
  type StoredValues,
} from '../../protocol/storage.ts';
import { Deadlines } from '../workers/deadlines.ts';
import { fileKeys, namesOf, type Backend } from './backend.ts';
import { failureOf } from './failures.ts';
import { PersistentFile } from './persistent-file.ts';
import { SlotWork } from './slot-work.ts';
import { NewsQueue, WorkQueue, timeoutError } from './work-queue.ts';

export interface StorageHostOptions {
  readonly game: Game;
  readonly backend: Backend;
  readonly deadlineMs: number;
  /** Has what earlier pages left unwritten written now, before anything is read. */
  recover?(write: (journal: Journal) => Promise<void>): Promise<void>;
  /** Hears that something has come to be unwritten, or has been written. */
  changed?(how: 'unwritten' | 'written'): void;
  /** Hears that other values have been read from storage. */
  heard?(): void;
}

/** After this the game starts without what is stored, which enters as input if it still comes. */
const START_MS = 3000;
/** A store that changes in every tick is written this often. */
const WRITE_EVERY_MS = 250;
const NOT_READ = 'What was stored could not be read';

/** One engine's storage: its persistent stores and its slots. */
export class StorageHost implements StorageService {
  /** Once a recording has been opened, the game is no longer the player's own. */
  replaying = false;
  readonly #options: StorageHostOptions;
  readonly #queue: WorkQueue;
  readonly #news = new NewsQueue();
  readonly #stores: PersistentFile;
  readonly #slots: SlotWork;
  readonly #hasSlots: boolean;
  #opening: Promise<void> | undefined;
  #error: SaveFailure | null = null;
  #unwritten = 0;
  /** Whether the stores have changed since a write was last asked for. */
  #dirty = false;
  #lastPersistFailure: string | undefined;
  #cooldown: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(options: StorageHostOptions) {
    const { game, backend, deadlineMs } = options;
    this.#options = options;
    this.#hasSlots = savesOptionsOf(game) !== undefined;
    this.#queue = new WorkQueue(deadlineMs);
    this.#stores = new PersistentFile(game, backend, (before, after) => {
      this.#news.add({ type: 'values', before, after });
      options.heard?.();
    });
    this.#slots = new SlotWork({
      ...{ game, backend, queue: this.#queue, changed: (how) => options.changed?.(how) },
      listChanged: (slots) => this.#news.add({ type: 'slots', slots }),
      ended: (outcome, key, snapshot) => this.#ended(outcome, key, snapshot),
    });
  }

  get values(): StoredValues {
    return this.#stores.values;
  }

  volumes(): Record<string, number> {
    const all = Object.entries(this.values[VOLUMES] ?? {});
    return Object.fromEntries(all.filter(([, volume]) => typeof volume === 'number' && volume >= 0 && volume <= 1));
  }

  async open(replaying: boolean): Promise<StorageState> {
    this.replaying ||= replaying;
    if (!this.replaying) await (this.#opening ??= this.#firstRead());
    this.#release();
    const [{ values }, slots] = [this.#stores, this.#slots.files.list()];
    return {
      values,
      slots,
      error: this.#error,
      heard: this.#news.count,
      unwritten: this.#unwritten,
      replaying: this.replaying,
    };
  }

  begin(replaced: boolean): void {
    this.#unwritten = 0;
    if (replaced) this.#slots.begin();
    this.#release();
  }

  change(tick: number | undefined, before: StoredValues, after: StoredValues, withheld = false): void {
    if (this.replaying || this.#closed) return;
    this.#wrote(tick);
    if (withheld) return this.#stores.withhold(before, after);
    // A change that no tick made, such as a volume's, leaves those of ticks waiting.
    if (tick !== undefined) this.#stores.release();
    this.#stores.change(before, after);
    this.#storesChanged();
  }

  neverStored(): string[] {
    return this.#stores.neverStored();
  }

  async keep(slot: string): Promise<string | undefined> {
    return this.replaying ? undefined : this.#slots.keep(slot);
  }

  perform(tick: number | undefined, request: SlotRequest, capture?: Capture): void {
    this.#wrote(tick);
    if (capture) this.#release();
    void this.#slots.perform(request, capture);
  }

  recall(request: SlotRequest): void {
    this.#slots.recall(request, this.replaying);
  }

  hold(capture: Capture | null): void {
    if (this.#closed) return;
    this.#slots.hold(capture);
    this.#release();
    this.#options.changed?.('unwritten');
  }

  autosave(tick: number): void {
    this.#wrote(tick);
    this.#slots.autosave();
  }

  async news(after: number, until: 'now' | 'any' | 'settled'): Promise<NumberedNews> {
    if (until === 'any') return this.#news.any(after);
    if (until === 'settled' && this.#dirty) this.#writeStores();
    if (until === 'settled') await this.#queue.settled();
    return this.#news.after(after);
  }

  /** For a call from outside the game, which hears of the outcome too. */
  call(action: SlotRequest['action'], slot: string, capture?: Capture): ReturnType<SlotWork['perform']> {
    if (capture) this.#release();
    return this.#slots.perform({ action, slot }, capture);
  }

  list(): Promise<SaveSlot[]> {
    return new Promise((resolve, reject) => {
      void this.#queue.add(
        () => this.#slots.files.refresh(),
        (result) => {
          if ('value' in result) return resolve(this.#slots.files.list());
          const { reason, message } = failureOf('The slots could not be listed', result.error);
          reject(new SaveError(reason, message));
        },
      );
    });
  }

  /** Starts to write all that is unwritten, the autosave included. With `retry`, also stores whose write has failed. */
  flush(retry: boolean): void {
    if (this.replaying) return;
    if (retry ? this.#stores.unwritten : this.#dirty) this.#writeStores();
    this.#slots.autosave();
  }

  /** Asks the conductor for the very latest moment. */
  leaving(): void {
    this.#news.add({ type: 'leaving' });
  }

  /** What would be lost if the page went now. */
  journal(): Journal {
    return { slots: this.#slots.unwritten(), stores: this.#stores.journal() };
  }

  /** Reads a file again that may have changed, or all. */
  readonly refresh = (key?: string): Promise<void> =>
    this.#queue.add(async () => {
      if (!this.replaying && !this.#closed) await this.#read(key);
    });

  async close(): Promise<void> {
    this.flush(true);
    this.#closed = true;
    clearTimeout(this.#cooldown);
    await this.#queue.settled();
    this.#options.backend.close();
  }

  async #firstRead(): Promise<void> {
    const { backend, deadlineMs, recover } = this.#options;
    backend.watch(this.refresh);
    let [started, failure]: [boolean, unknown] = [false, undefined];
    const read = async (): Promise<void> => {
      await recover?.((journal) => this.#recover(journal));
      await this.#read();
    };
    const reading = this.#queue.add(read, (result) => {
      if ('error' in result && !started) failure = result.error;
    });
    await new Deadlines(Math.min(START_MS, deadlineMs))
      .within(reading, timeoutError)
      .catch((error) => (failure = error));
    started = true;
    if (failure !== undefined) this.#error = failureOf(NOT_READ, failure);
  }

  async #read(key?: string): Promise<void> {
    if (this.#hasSlots) {
      for (const name of key === undefined ? [undefined] : namesOf('slot', [key]))
        await this.#slots.files.refresh(name);
    }
    if (key === undefined || key === fileKeys.stores) await this.#stores.refresh();
  }

  async #recover({ slots, stores }: Journal): Promise<void> {
    for (const write of slots) {
      await this.#slots.files.write(write, 'late').catch((error: unknown) => {
        if ((error as SaveError).reason !== 'conflict') throw error;
        this.#error = failureOf(`Slot "${write.name}" was not saved as the page was left`, error);
      });
    }
    if (stores) await this.#stores.recover(stores);
  }

  #wrote(tick: number | undefined): void {
    if (tick !== undefined) this.#unwritten = tick + 1;
  }

  #release(): void {
    if (!this.#closed && this.#stores.release()) this.#storesChanged();
  }

  #storesChanged(): void {
    this.#dirty = true;
    this.#options.changed?.('unwritten');
    if (this.#cooldown === undefined) this.#writeAndCoolDown();
  }

  #writeAndCoolDown(): void {
    this.#cooldown = undefined;
    if (!this.#dirty) return;
    this.#writeStores();
    this.#cooldown = setTimeout(() => this.#writeAndCoolDown(), WRITE_EVERY_MS);
  }

  #writeStores(): void {
    this.#dirty = false;
    void this.#queue.add(
      () => this.#stores.write(),
      (result) => {
        const error = 'error' in result ? failureOf('The persistent stores were not saved', result.error) : null;
        // A store may change in every tick, and a full disk is one piece of news.
        if (error && error.reason !== this.#lastPersistFailure) this.#ended({ action: 'persist', slot: '', error });
        this.#lastPersistFailure = error?.reason;
        this.#options.changed?.('written');
      },
    );
  }

  #ended(outcome: SaveOutcome, key?: string, snapshot?: Uint8Array): void {
    this.#error = outcome.error;
    this.#news.add({ type: 'ended', outcome, key, snapshot });
  }
}
