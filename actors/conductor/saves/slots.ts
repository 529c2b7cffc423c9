import { checkSceneName, type Game } from '../../../src/core/game/game.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import { writtenBy } from '../../../src/core/updaters/access.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { SaveEnded, Saves, type SaveFailure, type SavesStatus } from '../../../src/features/saves/definitions.ts';
import type { SavesOptions } from '../../../src/features/saves/saves.ts';
import type { StorageNews } from '../../protocol/storage.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import { openSnapshot } from '../time-travel/saved-files.ts';
import { Autosave, type AutosaveParts } from './autosave.ts';
import { Captures } from './captures.ts';
import { loadFailure } from './loaded-slot.ts';
import { withStore } from './persistent-stores.ts';
import { OPEN_REQUESTS, SlotRequests, type Answer } from './slot-requests.ts';

export interface SlotsOptions extends AutosaveParts {
  readonly options: SavesOptions;
  readonly scenes: SceneSwitcher;
  readonly cache: AssetCache;
  readonly maxFileBytes: number;
}

export type Listing = Omit<SavesStatus, 'busy'>;

export interface OpenedSlot {
  readonly slot: string;
  readonly checkpoint: Checkpoint;
  /** The persistent stores that storage has never held. */
  readonly neverStored: readonly string[];
}

/** A slot that the game has asked for, and that has been read. */
export interface ReadSlot extends OpenedSlot {
  readonly key: string;
}

function checkGame(game: Game, { autosave, closeOnLoad = [] }: SavesOptions): void {
  for (const scene of autosave?.scenes ?? []) checkSceneName('`autosave.scenes` of saves()', game, scene);
  for (const scene of closeOnLoad) checkSceneName('`closeOnLoad` of saves()', game, scene);
  const writer = game.updaters.find(({ accesses }) =>
    Object.values(accesses).some((access) => writtenBy(access)?.name === Saves.name),
  );
  if (!writer) return;
  throw new GameError(
    `Updater "${writer.name}" writes a store named "Saves", which only the engine writes.\n` +
      'Emit SaveGame, LoadGame or DeleteSave, or rename a store of your own.',
  );
}

/** The slots as the game knows them: their list, its requests, and a slot on its way in. Only for a game with `saves()`. */
export class Slots {
  readonly captures: Captures;
  readonly requests: SlotRequests;
  readonly autosave: Autosave | undefined;
  /** As storage last told it. */
  listing: Listing = { slots: [], error: null };
  /** Present while a snapshot is being opened. */
  opening: Promise<void> | undefined;
  #read: ReadSlot[] = [];
  readonly #options: SlotsOptions;
  readonly #store: Tree<SavesStatus>;

  constructor(options: SlotsOptions) {
    checkGame(options.game, options.options);
    this.#options = options;
    this.#store = options.world.unhashed = options.world.store(Saves) as Tree<SavesStatus>;
    this.captures = new Captures(options);
    this.requests = new SlotRequests(options.world, options.link, this.captures);
    this.autosave = options.options.autosave && new Autosave(options, options.options.autosave, this.captures);
  }

  /** The listing, if the world has another. */
  missing(): Listing | undefined {
    const { slots, error } = this.#store.now.value;
    if (!isSame(slots, this.listing.slots) || !isSame(error, this.listing.error)) return this.listing;
    if (slots !== this.listing.slots) this.listing = { slots, error };
    return undefined;
  }

  /** Brings the store `Saves` up to date. */
  show({ slots, error }: Listing = this.#store.now.value): void {
    const [now, busy] = [this.#store.now.value, this.requests.open.length > 0];
    if (slots !== now.slots || error !== now.error || busy !== now.busy)
      this.#store.set(deepFreeze({ slots, busy, error }));
  }

  deliver(listing: Listing | null, answers: readonly Answer[]): void {
    const { world } = this.#options;
    const outcomes = answers.length > 0 ? this.requests.deliver(answers) : [];
    this.show(listing ?? undefined);
    if (outcomes.length === 0) return;
    world.bringEvents(SaveEnded.name, outcomes);
    world.entered = world.entered.concat(outcomes.map((outcome) => SaveEnded(outcome)));
  }

  putInto(checkpoint: Checkpoint): Checkpoint {
    const { slots, error } = this.listing;
    const busy = ((checkpoint.values[OPEN_REQUESTS] ?? []) as unknown[]).length > 0;
    return withStore(checkpoint, Saves, { slots, busy, error });
  }

  reset(): void {
    this.#read = [];
    this.requests.reset();
    this.autosave?.reset();
  }

  hear({ outcome, key, snapshot }: Extract<StorageNews, { type: 'ended' }>): void {
    const { slot, error } = outcome;
    if (outcome.action === 'autosave' && !error)
      this.autosave?.written(this.listing.slots.find(({ name }) => name === slot)?.tick ?? 0);
    // The game's own requests were noted as it made them.
    if (key === undefined && !error && (outcome.action === 'save' || outcome.action === 'delete'))
      this.autosave?.slotChanged(outcome.action, slot);
    if (!snapshot || key === undefined) return this.ended(key ?? null, outcome.action, slot, error);
    const opening: Promise<void> = Promise.resolve(this.opening)
      .then(() => this.open(slot, snapshot))
      .then((opened) => {
        if ('reason' in opened) this.ended(key, 'load', slot, opened);
        else this.#read.push({ key, ...opened });
        if (this.opening === opening) this.opening = undefined;
      });
    this.opening = opening;
  }

  ended(key: string | null, action: Answer[1]['action'], slot: string, error: SaveFailure | null): void {
    this.listing = { ...this.listing, error };
    this.requests.answer(key, { action, slot, error });
  }

  /** Changes nothing of the game. */
  async open(slot: string, snapshot: Uint8Array): Promise<OpenedSlot | SaveFailure> {
    const { world, game, scenes, link, maxFileBytes } = this.#options;
    try {
      const checkpoint = await openSnapshot(world, game, snapshot, maxFileBytes);
      scenes.assetsFor(checkpoint);
      return { slot, checkpoint, neverStored: (await link.tell('neverStored')) ?? [] };
    } catch (error) {
      return this.refuse(slot, / is corrupted: /.test((error as Error).message) ? 'damaged' : 'incompatible', error);
    }
  }

  /** Says why a slot that was read is not loaded, once storage has put it out of an autosave's reach. */
  async refuse(slot: string, reason: SaveFailure['reason'], error: unknown): Promise<SaveFailure> {
    return loadFailure(slot, reason, error, await this.#options.link.ask('keep', slot));
  }

  /** The slot that is to replace the world now, or a promise for its assets. No tick goes by meanwhile, since one could free them. */
  toLoad(): ReadSlot | Promise<void> | undefined {
    if (this.#read.length === 0) return undefined;
    const { scenes, cache } = this.#options;
    const [read] = (this.#read = this.#read.filter(({ key }) =>
      this.requests.open.some((request) => request.key === key),
    ));
    const assets = read ? scenes.assetsFor(read.checkpoint) : [];
    if (assets.every((id) => cache.has(id))) return read;
    return cache.require(assets).catch(async (error: unknown) => {
      this.#read = this.#read.filter((other) => other !== read);
      this.ended(read.key, 'load', read.slot, await this.refuse(read.slot, 'failed', error));
    });
  }
}
