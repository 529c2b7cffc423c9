import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { MatchParts } from './parts.ts';

/** Keeps a client's assets for as long as a rollback could return to a tick that has them. */
export class AssetKeeper {
  readonly #parts: Pick<MatchParts, 'cache' | 'loadResults'>;
  readonly #ids: readonly number[];
  #wanted: readonly number[] = [];
  /** For each that is no longer wanted, the latest tick that may need it. */
  readonly #spared = new Map<number, number>();
  #told: string | undefined;

  constructor(parts: Pick<MatchParts, 'cache' | 'loadResults' | 'game' | 'world' | 'engine'>) {
    const { cache, game, world, engine } = (this.#parts = parts);
    this.#ids = [...assetsOf(game).keys()];
    if (this.#ids.length === 0) return;
    cache.spare = (wanted): Iterable<number> => {
      if (engine.state === 'stopping') return [];
      for (const id of this.#wanted) this.#spared.set(id, world.tick);
      for (const id of wanted) this.#spared.delete(id);
      this.#wanted = wanted;
      return this.#spared.keys();
    };
  }

  /** Frees those that only the ticks before `final` needed. */
  free(final: number): void {
    const { size } = this.#spared;
    for (const [id, tick] of this.#spared) if (tick < final) this.#spared.delete(id);
    if (this.#spared.size < size) this.#parts.loadResults.updateCache();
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
