import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { LoadError } from '../../../src/core/scenes/loading.ts';
import { plain } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Job, TickSource } from '../jobs/job.ts';
import type { AssetCache } from './asset-cache.ts';
import {
  AT_REST,
  SCENE_STATE,
  assetsPresent,
  assetsToCome,
  assetsUnderWay,
  statusOf,
  type SceneState,
} from './scene-state.ts';

/** What the loader has finished by the start of a tick. */
export interface News {
  readonly ids: readonly number[];
  readonly error: LoadError | null;
  /** Present if it has changed. */
  readonly progress?: number;
}

const NO_NEWS: News = { ids: [], error: null };

/** Brings the ends of loads into the simulation, and keeps the cache in step with what the simulation holds. */
export class LoadResults implements TickSource {
  readonly values: readonly Tree[];
  readonly state: Tree<SceneState>;
  readonly news: Tree<News>;
  /** Whether a tick waits for the loads under way, so that the tick on which they end does not hang on timing. */
  ticksWait = false;
  /** Whether an asset that has come is not to enter the simulation yet, because a player of a match lacks it. */
  declare heldBack?: (id: number) => boolean;
  /** A match tells of a failed load itself, once. */
  declare inMatch?: true;
  readonly #world: World;
  readonly #game: Game;
  readonly #history: History;
  readonly #cache: AssetCache;

  constructor(world: World, game: Game, history: History, cache: AssetCache) {
    this.#world = world;
    this.#game = game;
    this.#history = history;
    this.#cache = cache;
    this.state = world.value(SCENE_STATE, AT_REST, (state) => state);
    this.news = world.value('arrivals', NO_NEWS);
    this.values = [this.news];
  }

  get busy(): boolean {
    const { assets } = this.state.now.value.value;
    return assets === 'loading' || assets === 'preloading';
  }

  obstacle(): Promise<unknown> | undefined {
    if (!this.busy) return undefined;
    const { tick } = this.#world;
    const missing = this.#missing();
    if (tick >= this.#history.end) return this.ticksWait ? this.#cache.request(missing) : undefined;
    const recorded = this.#history.inputs.get(tick)?.values?.[this.news.now.key] as News | undefined;
    const needed = missing.filter((id) => recorded?.ids.includes(id) && !this.#cache.has(id));
    return needed.length > 0 ? this.#cache.require(needed) : undefined;
  }

  quiet(): void {
    this.news.set(NO_NEWS);
    // Other files may fail after the first, and a retry must ask for those again too.
    if (this.state.now.value.value.assets === 'failed') this.#cache.forgetFailures();
  }

  open(): readonly Job[] {
    if (!this.busy) return [];
    const missing = this.#missing();
    void this.#cache.request(missing)?.catch(() => undefined);
    const ids = missing.filter((id) => this.#cache.has(id) && !this.heldBack?.(id));
    const error = missing.map((id) => this.#cache.error(id)).find(Boolean) ?? null;
    const progress = this.#measure(missing);
    const moved = progress !== this.state.now.value.progress;
    if (ids.length > 0 || error || moved) {
      this.news.set(plain(moved ? { ids, error, progress } : { ids, error }, 'The news of the loader'));
    }
    return [];
  }

  /** The assets that have come in this tick. A recording whose input was changed may name others, to no effect. */
  arrived(): number[] {
    return this.busy ? this.#missing().filter((id) => this.news.now.value.ids.includes(id)) : [];
  }

  /** How far the load that was under way as this tick began has come, if its bytes are counted. */
  progress(): number | undefined {
    const { progress = this.state.now.value.progress } = this.busy ? this.news.now.value : NO_NEWS;
    // At 1 that load is over, though another for the same scene may begin in this very tick.
    return typeof progress === 'number' && progress >= 0 && progress < 1 ? progress : undefined;
  }

  /** Call between ticks: frees what is no longer wanted, and asks for what now is. */
  updateCache(): void {
    const state = this.state.now.value;
    const present = assetsPresent(this.#game, this.#world.scene.now.value, state);
    // A failure stays until the simulation has heard of it, even if that tick has to be run again.
    if (this.news.now.value.error) this.#cache.forgetFailures();
    this.#cache.keepOnly([...present, ...assetsToCome(this.#game, state)]);
    if (this.busy) void this.#cache.request(this.#missing())?.catch(() => undefined);
  }

  #measure(missing: readonly number[]): number | undefined {
    const state = this.state.now.value;
    // How much of a file came before it failed hangs on timing, which a tick that waits for its loads must not.
    // Nor does a server's download tell how far its players are.
    if ((this.ticksWait || this.heldBack) && state.progress === undefined) return undefined;
    const { progress } = statusOf(this.#game, this.#world.scene.now.value, state);
    const unfinished = missing.filter((id) => !this.#cache.has(id));
    return this.#cache.meter?.advance(progress, [...missing, ...state.arrived], unfinished) ?? progress;
  }

  #missing(): number[] {
    const state = this.state.now.value;
    const present = new Set(assetsPresent(this.#game, this.#world.scene.now.value, state));
    return assetsUnderWay(this.#game, state).filter((id) => !present.has(id));
  }
}
