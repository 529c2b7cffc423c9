import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { MatchParts } from './parts.ts';

/** Keeps a client's assets for as long as a rollback could return to a tick that has them. */
export class AssetKeeper {
  readonly #parts: Pick<MatchParts, 'cache' | 'loadResults'>;
  readonly #ids: readonly number[];
  /** Whether the cache has been kept from freeing what is no longer wanted. */
  #sparing = false;
  #freeing = false;
  #told: string | undefined;

  constructor(parts: Pick<MatchParts, 'cache' | 'loadResults' | 'game' | 'engine'>) {
    const { cache, game, engine } = (this.#parts = parts);
    this.#ids = [...assetsOf(game).keys()];
    if (this.#ids.length === 0) return;
    cache.spare = (): readonly number[] => {
      this.#sparing = !this.#freeing && engine.state !== 'stopping';
      return this.#sparing ? this.#ids : [];
    };
  }

  /** Call when no rollback can lead to other scenes than the present ones. */
  free(): void {
    if (!this.#sparing) return;
    this.#freeing = true;
    this.#parts.loadResults.updateCache();
    this.#freeing = false;
  }

  /** The assets that are there, unless those are what was last given. */
  news(again: boolean): number[] | undefined {
    if (this.#ids.length === 0) return undefined;
    const ids = this.#ids.filter((id) => this.#parts.cache.has(id));
    const told = this.#told;
    this.#told = ids.join();
    return again || told !== this.#told ? ids : undefined;
  }
}
