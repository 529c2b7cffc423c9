import type { Overrides } from '../../../src/core/input/bindings.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import type { Recording } from '../../../src/core/record/recording.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import { shown } from '../../../src/errors/checks.ts';
import type { SaveFailure } from '../../../src/features/saves/definitions.ts';
import type { RawInput } from '../../protocol/input.ts';
import { noSlotsError } from '../../protocol/save-error.ts';
import { BINDINGS, savesOptionsOf, type SlotRequest } from '../../protocol/storage.ts';
import type { Job } from '../jobs/job.ts';
import { PersistentStores } from './persistent-stores.ts';
import { NO_NEWS, storageNewsOf, type News, type Saving, type SavesSourceOptions } from './saving.ts';
import type { Answer } from './slot-requests.ts';
import { Slots } from './slots.ts';
import { StorageLink } from './storage-link.ts';

const NOT_DONE = { save: 'saved', load: 'loaded', delete: 'deleted' };
const NONE: readonly never[] = [];

function refusal(action: SlotRequest['action'], slot?: string): SaveFailure {
  const what = slot === undefined ? 'The game' : `Slot ${shown(slot)}`;
  return {
    reason: 'blocked',
    message:
      `${what} was not ${NOT_DONE[action]}: an online match has no save slots.\n` +
      'Offer saving only when `Players.online` is false, and keep what a match has earned in its result.',
  };
}

/**
 * Stands in for storage in a match, whose world is the same on every machine and so is no player's own. Persistent
 * stores are ordinary ones, and the server refuses each request in the next tick. Only a player's bindings, which
 * never enter the world, are read and kept.
 */
export class MatchSaves implements Saving {
  readonly values: readonly Tree[];
  readonly seeded = false;
  readonly #options: SavesSourceOptions;
  readonly #link: StorageLink;
  readonly #stores: PersistentStores;
  readonly #slots: Slots | undefined;
  readonly #news: Tree<News>;
  #toRead: boolean;
  /** As storage has them, if it keeps them. */
  #bindings: Overrides | undefined;

  constructor(given: SavesSourceOptions) {
    const { world, game, host, settings } = (this.#options = given);
    const link = (this.#link = new StorageLink(host, () => undefined));
    const options = savesOptionsOf(game);
    this.#stores = new PersistentStores(world, game);
    this.#slots = options && new Slots({ ...given, options, link, maxFileBytes: settings.maxFileBytes });
    this.#news = storageNewsOf(world);
    this.values = [this.#news];
    this.#toRead = settings.online?.role === 'client' && options?.persist?.includes('bindings') === true;
  }

  async prepare({ start }: Partial<Recording> = {}): Promise<Checkpoint | null | undefined> {
    const { devices } = this.#options;
    if (!this.#toRead) return start;
    this.#toRead = false;
    await this.#link.open(false, ({ values }) => this.#stores.reset(values));
    const overrides = (this.#bindings = this.#stores.storedBindings());
    if (overrides.length === 0) return start;
    // The host counts only what it has sent.
    devices.push({ type: 'rebind', change: { overrides } });
    devices.consumed--;
    return start;
  }

  quiet(): void {
    this.#news.set(NO_NEWS);
  }

  /** Only the server's is called. */
  open(): readonly Job[] {
    const answers = (this.#slots?.requests.open ?? NONE).map(({ key, action, slot }): Answer => [
      key,
      { action, slot, error: refusal(action, slot) },
    ]);
    const [, last] = answers.at(-1) ?? [];
    if (last) this.#news.set({ values: {}, listing: { slots: [], error: last.error }, answers });
    return NONE;
  }

  deliver(): void {
    const news = this.#news.now.value;
    if (news !== NO_NEWS) this.#slots?.deliver(news.listing, news.answers);
  }

  tickEnding(): void {
    this.#slots?.requests.collect();
    this.#slots?.show();
  }

  tickEnded(): void {
    this.#keepBindings();
  }

  input(event: RawInput): void {
    if (event.type === 'rebind') this.#keepBindings();
  }

  capture(): SaveFailure {
    if (!this.#slots) throw noSlotsError();
    return refusal('save');
  }

  load(slot: string): Promise<SaveFailure> {
    return Promise.resolve(refusal('load', slot));
  }

  /** The page may still list and delete the player's own slots. */
  async catchUp(): Promise<true> {
    if (!this.#slots) throw noSlotsError();
    await this.#link.open(false, () => undefined);
    return true;
  }

  opened(): void {}

  cameToRest(): void {}

  async stepped(): Promise<void> {}

  #keepBindings(): void {
    const before = this.#bindings;
    const after = before && this.#options.devices.needs().overrides;
    if (!before || !after || before === after) return;
    this.#bindings = after;
    const [from, to] = [before, after].map((overrides) => ({ [BINDINGS]: Object.fromEntries(overrides) }));
    const change = this.#stores.take(from, to);
    if (change) void this.#link.tell('change', undefined, ...change);
  }
}
