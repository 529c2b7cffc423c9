import { checkSceneName, type Game } from '../../../src/core/game/game.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { isSame } from '../../../src/core/values/merge.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import { writtenBy } from '../../../src/core/updaters/access.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { SaveEnded, Saves, type SaveFailure, type SavesStatus } from '../../../src/features/saves/definitions.ts';
import type { SavesOptions } from '../../../src/features/saves/saves.ts';
import type { StorageNews } from '../../protocol/storage.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import { openSnapshot } from '../time-travel/saved-files.ts';
import { Captures } from './captures.ts';
import { loadFailure } from './loaded-slot.ts';
import { withStore } from './persistent-stores.ts';
import { OPEN_REQUESTS, SlotRequests, type Answer } from './slot-requests.ts';
import type { StorageLink } from './storage-link.ts';

export interface SlotsOptions {
  readonly world: World;
  readonly game: Game;
  readonly options: SavesOptions;
  readonly scenes: SceneSwitcher;
  readonly cache: AssetCache;
  readonly link: StorageLink;
  readonly maxFileBytes: number;
}

export type Listing = Omit<SavesStatus, 'busy'>;

/** A slot that the game has asked for, and that has been read. */
export interface ReadSlot {
  readonly key: string;
  readonly slot: string;
  readonly checkpoint: Checkpoint;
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
    this.captures.reset();
  }

  hear({ outcome, key, snapshot }: Extract<StorageNews, { type: 'ended' }>): void {
    const { slot, error } = outcome;
    if (!snapshot || key === undefined) return this.ended(key ?? null, outcome.action, slot, error);
    const opening: Promise<void> = Promise.resolve(this.opening)
      .then(() => this.open(slot, snapshot))
      .then((opened) => {
        if ('reason' in opened) this.ended(key, 'load', slot, opened);
        else this.#read.push({ key, slot, checkpoint: opened });
        if (this.opening === opening) this.opening = undefined;
      });
    this.opening = opening;
  }

  ended(key: string | null, action: Answer[1]['action'], slot: string, error: SaveFailure | null): void {
    this.listing = { ...this.listing, error };
    this.requests.answer(key, { action, slot, error });
  }

  /** Changes nothing of the game. */
  async open(slot: string, snapshot: Uint8Array): Promise<Checkpoint | SaveFailure> {
    const { world, game, scenes, maxFileBytes } = this.#options;
    try {
      const checkpoint = await openSnapshot(world, game, snapshot, maxFileBytes);
      scenes.assetsFor(checkpoint);
      return checkpoint;
    } catch (error) {
      return loadFailure(slot, / is corrupted: /.test((error as Error).message) ? 'damaged' : 'incompatible', error);
    }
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
    return cache.require(assets).catch((error: unknown) => {
      this.#read = this.#read.filter((other) => other !== read);
      this.ended(read.key, 'load', read.slot, loadFailure(read.slot, 'failed', error));
    });
  }
}
