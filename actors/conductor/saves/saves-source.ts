import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import type { Recording } from '../../../src/core/record/recording.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { SaveFailure, SaveSummary } from '../../../src/features/saves/definitions.ts';
import type { RawInput } from '../../protocol/input.ts';
import { noSlotsError } from '../../protocol/save-error.ts';
import { savesOptionsOf, type Capture, type StorageNews, type StoredValues } from '../../protocol/storage.ts';
import type { Job } from '../jobs/job.ts';
import type { Autosave } from './autosave.ts';
import { asLoaded, closeOverlays, readsOutcomes } from './loaded-slot.ts';
import { PersistentStores, withOverrides, type Change } from './persistent-stores.ts';
import { NO_NEWS, storageNewsOf, type News, type SavesSourceOptions, type Saving } from './saving.ts';
import { Slots, type OpenedSlot } from './slots.ts';
import { StorageLink } from './storage-link.ts';

const NONE: readonly never[] = [];

/**
 * Joins the world to storage. What storage holds enters as recorded input wherever the world differs from it, and only
 * a tick that ends for the first time writes anything.
 */
export class SavesSource implements Saving {
  readonly values: readonly Tree[];
  /** Whether anything stored was there before the first scene's setup, which a recording then cannot start from. */
  seeded = false;
  readonly #options: SavesSourceOptions;
  readonly #link: StorageLink;
  readonly #stores: PersistentStores;
  readonly #slots: Slots | undefined;
  readonly #news: Tree<News>;
  #replaying = false;
  /** The first tick that has never ended. */
  #firstNew = 0;
  /** Set for the next `opened`: what the first scene's setup started from, and how far an earlier conductor had written. */
  #beforeSetup: StoredValues | undefined;
  #takenOverAt: number | undefined;
  #beforeTick: StoredValues = {};

  constructor(given: SavesSourceOptions) {
    const { world, game, host, settings } = (this.#options = given);
    const link = (this.#link = new StorageLink(host, (news) => this.#hear(news)));
    const options = savesOptionsOf(game);
    this.#stores = new PersistentStores(world, game);
    this.#slots = options && new Slots({ ...given, options, link, maxFileBytes: settings.maxFileBytes });
    this.#news = storageNewsOf(world);
    this.values = [this.#news];
  }

  get autosave(): Autosave | undefined {
    return this.#slots?.autosave;
  }

  async prepare({ start, end, marks }: Partial<Recording> = {}): Promise<Checkpoint | null | undefined> {
    if (start && end === undefined) return this.#withStored(start);
    await this.#link.open(marks !== undefined, ({ values, slots, error, unwritten, replaying }) => {
      this.#replaying = replaying;
      this.#takenOverAt = start && !marks ? unwritten : undefined;
      this.#stores.reset(values);
      if (this.#slots && !replaying) this.#slots.listing = { slots, error };
      if (error && !start && !replaying) this.#options.world.warn?.(error.message);
    });
    this.seeded = false;
    if (start || this.#replaying) return start;
    const [values, listing] = [this.#stores.missing(), this.#slots?.missing()];
    this.seeded = values !== undefined || listing !== undefined;
    this.#stores.enterBindings(values ?? {});
    this.#stores.enterStores(values ?? {});
    this.#slots?.show(listing);
    this.#beforeSetup = this.#stores.inWorld('now');
    return start;
  }

  opened(replaced: boolean): void {
    const { history, settings } = this.#options;
    this.#firstNew = this.#replaying ? Infinity : Math.max(history.end, this.#takenOverAt ?? 0);
    if (this.#takenOverAt === undefined) void this.#link.tell('begin', replaced);
    this.#slots?.reset();
    // In a hot reload, the world of this setup is about to be replaced.
    if (this.#beforeSetup && !settings.defersWorkers) this.#write(undefined, this.#stores.take(this.#beforeSetup));
    this.#beforeSetup = this.#takenOverAt = undefined;
  }

  obstacle(): Promise<unknown> | undefined {
    const { world, history, devices, loadResults } = this.#options;
    if (world.tick < history.end) return undefined;
    this.#slots?.requests.follow(this.#replaying);
    if (loadResults.ticksWait && this.#link.busy) return this.#link.settle();
    if (loadResults.ticksWait && this.#slots?.opening) return this.#slots.opening;
    const read = this.#slots?.toLoad();
    if (!read || read instanceof Promise) return read;
    this.#continueFrom(read);
    // The keys that were down in the save are not those that are down now. The host counts only what it has sent.
    devices.push({ type: 'blur' });
    devices.consumed--;
    return Promise.resolve();
  }

  quiet(): void {
    this.#news.set(NO_NEWS);
  }

  open(): readonly Job[] {
    const values = this.#options.world.tick >= this.#firstNew ? this.#stores.missing() : undefined;
    const listing = this.#replaying ? undefined : this.#slots?.missing();
    const answers = this.#slots?.requests.answers ?? NONE;
    if (!values && !listing && answers.length === 0) return NONE;
    this.#stores.enterBindings(values ?? {});
    this.#news.set({ values: values ?? {}, listing: listing ?? null, answers: [...answers] });
    return NONE;
  }

  deliver(): void {
    const news = this.#news.now.value;
    if (news === NO_NEWS) return;
    this.#stores.enterStores(news.values);
    this.#slots?.deliver(news.listing, news.answers);
  }

  tickEnding(): void {
    this.#beforeTick = { ...this.#stores.inWorld('past'), ...this.#news.now.value.values };
    this.#slots?.requests.collect();
    this.#slots?.show();
    this.#options.world.did?.('engine');
    if (this.#options.world.tick >= this.#firstNew) this.#slots?.autosave?.tickEnding();
  }

  tickEnded(tick: number): void {
    if (tick < this.#firstNew) return;
    this.#firstNew = tick + 1;
    const change = this.#stores.take(this.#beforeTick);
    const { autosave, requests } = this.#slots ?? {};
    const fresh = requests?.fresh ?? NONE;
    for (const { action, slot } of fresh) autosave?.slotChanged(action, slot);
    if (autosave)
      autosave.tickEnded(requests?.open ?? NONE, change && ((withheld): void => this.#write(tick, change, withheld)));
    else this.#write(tick, change);
    // A slot must not be ahead of the persistent stores, nor those of the autosave.
    if (fresh.some(({ action }) => action === 'save')) autosave?.renew(true);
    requests?.perform(tick);
  }

  cameToRest(running: boolean): void {
    if (this.#options.world.tick === this.#firstNew) this.#slots?.autosave?.renew(!running);
  }

  /** What the steps have asked for is written by the time that they are done. */
  async stepped(): Promise<void> {
    if (this.#options.loadResults.ticksWait) return this.#link.busy ? this.#link.settle() : undefined;
    // A loop of steps that need no worker would otherwise never let a file be written.
    if (this.#slots?.requests.open.length) await new Promise((resolve) => setTimeout(resolve));
  }

  input(event: RawInput): void {
    if (event.type === 'rebind' && this.#options.world.tick === this.#firstNew)
      this.#write(undefined, this.#stores.rebind(event.change));
  }

  capture(summary?: SaveSummary): Capture {
    this.cameToRest(false);
    return this.#listed().captures.take(summary);
  }

  async load(slot: string, snapshot: Uint8Array): Promise<SaveFailure | null> {
    const { scenes, cache, timeTravel } = this.#options;
    const slots = this.#listed();
    await this.#link.catchUp();
    const opened = await slots.open(slot, snapshot);
    let failure = 'reason' in opened ? opened : null;
    if (!('reason' in opened)) {
      await timeTravel().travel(() =>
        cache.require(scenes.assetsFor(opened.checkpoint)).then(
          () => this.#continueFrom(opened),
          async (error: unknown) => void (failure = await slots.refuse(slot, 'failed', error)),
        ),
      );
    }
    if (failure && !this.#replaying) slots.ended(null, 'load', slot, failure);
    return failure;
  }

  async catchUp(): Promise<true> {
    this.#listed();
    await this.#link.catchUp();
    return true;
  }

  #listed(): Slots {
    if (this.#slots) return this.#slots;
    throw noSlotsError();
  }

  #withStored(checkpoint: Checkpoint): Checkpoint {
    if (this.#replaying) this.#stores.reset(this.#stores.inWorld('past'));
    const stored = this.#stores.putInto(checkpoint);
    return this.#replaying ? stored : (this.#slots?.putInto(stored) ?? stored);
  }

  /** The slot's assets must be there. Bindings are never a slot's. */
  #continueFrom({ slot, checkpoint: saved, neverStored }: OpenedSlot): void {
    const { world, game, scenes, devices, timeTravel } = this.#options;
    const slots = this.#listed();
    slots.listing = { ...slots.listing, error: null };
    if (!this.#replaying) this.#write(undefined, this.#stores.adopt(saved, neverStored));
    // What was sent to the old world is dropped. It counts as consumed, or a new conductor would be sent it again.
    const input = this.#options.inputStage();
    input.consumed += input.sent.splice(0).length;
    const checkpoint = this.#withStored(withOverrides(asLoaded(world, game, saved, slot), devices.needs().overrides));
    timeTravel().continueFrom(checkpoint, () => closeOverlays(world, scenes, savesOptionsOf(game)?.closeOnLoad));
    if (!readsOutcomes(game)) slots.ended(null, 'load', slot, null);
  }

  #write(tick: number | undefined, change: Change | undefined, withheld = false): void {
    if (change) void this.#link.ask('change', tick, ...change, withheld);
  }

  #hear(news: StorageNews): void {
    if (this.#replaying && !(news.type === 'ended' && news.key !== undefined)) return;
    if (news.type === 'values') return this.#stores.hear([news.before, news.after]);
    if (news.type === 'leaving') return this.cameToRest(false);
    if (news.type === 'slots')
      return void (this.#slots && (this.#slots.listing = { ...this.#slots.listing, slots: news.slots }));
    const { action, error } = news.outcome;
    // Nobody has asked for these, so nobody may be listening.
    if (error && (action === 'persist' || action === 'autosave')) this.#options.world.warn?.(error.message);
    this.#slots?.hear(news);
  }
}
