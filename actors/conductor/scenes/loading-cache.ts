import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { titleOf, type Asset } from '../../../src/core/assets/asset.ts';
import type { Content, Pictures } from '../../../src/core/assets/content.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { LoadError } from '../../../src/core/scenes/loading.ts';
import type { SetupResources } from '../../../src/core/scenes/read-asset.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Delivery, FileBytes } from '../../protocol/assets.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import { LoadMeter } from './load-meter.ts';

/** A data URL would put the whole file into the recording. */
const MAX_URL = 2048;

interface Entry {
  readonly settled: Promise<void>;
  delivery?: Delivery;
  /** Only the debugger has asked for it. */
  lent?: boolean;
}

/** The assets that are really there or on their way. The simulation learns of them only through the input stage. */
export class LoadingCache {
  spawnMap: SetupResources['spawnMap'];
  /** Names those that may not be freed yet. */
  declare spare?: () => readonly number[];
  readonly meter = new LoadMeter();
  readonly #game: Game;
  readonly #host: Pick<ConductorHost, 'load' | 'release' | 'awaits'>;
  readonly #entries = new Map<number, Entry>();
  readonly #borrowed = new Set<number>();
  #pictures: Pictures | undefined;

  constructor(game: Game, host: Pick<ConductorHost, 'load' | 'release' | 'awaits'>) {
    this.#game = game;
    this.#host = host;
  }

  has(id: number): boolean {
    return 'content' in (this.#entries.get(id)?.delivery ?? {});
  }

  content(id: number): Content {
    const delivery = this.#entries.get(id)?.delivery;
    return delivery && 'content' in delivery ? delivery.content : undefined;
  }

  /** The same object until one comes or goes. */
  pictures(): Pictures {
    const isPicture = ([, content]: readonly [number, Content]): boolean =>
      Boolean(content && ('atlas' in content || 'size' in content));
    return (this.#pictures ??= Object.fromEntries(
      [...this.#entries.keys()].map((id) => [id, this.content(id)] as const).filter(isPicture),
    ) as Pictures);
  }

  error(id: number): LoadError | undefined {
    const delivery = this.#entries.get(id)?.delivery;
    return delivery && 'error' in delivery ? delivery.error : undefined;
  }

  arriving(id: number, files: readonly FileBytes[]): void {
    if (this.#entries.has(id)) this.meter.note(id, files);
  }

  /** Starts to load those that have not been asked for. If any is under way, gives a promise of their end. */
  request(ids: readonly number[]): Promise<unknown> | undefined {
    const entries = ids.map((id) => this.#entries.get(id) ?? this.#start(id));
    for (const entry of entries) entry.lent = false;
    const coming = entries.filter(({ delivery }) => !delivery);
    return coming.length > 0 ? Promise.all(coming.map(({ settled }) => settled)) : undefined;
  }

  /** Resolves once all are there, and otherwise rejects with the first one's error. */
  async require(ids: readonly number[]): Promise<void> {
    this.forgetFailures();
    this.#host.awaits?.(ids);
    await this.request(ids);
    const error = ids.map((id) => this.error(id)).find(Boolean);
    if (error) throw new GameError(error.message);
  }

  /** Gives an asset to the debugger, and leaves the cache with just what the game has asked for. */
  async borrow(id: number): Promise<Delivery> {
    const entry = this.#entries.get(id) ?? Object.assign(this.#start(id), { lent: true });
    this.#borrowed.add(id);
    await entry.settled.finally(() => this.#borrowed.delete(id));
    if (entry.lent && this.#entries.get(id) === entry) this.#drop(id);
    return entry.delivery as Delivery;
  }

  /** So that the next request tries them again. */
  forgetFailures(): void {
    for (const id of this.#entries.keys()) if (this.error(id)) this.#drop(id);
  }

  /** Frees every other asset, and ends its load. */
  keepOnly(ids: readonly number[]): void {
    const kept = new Set([...ids, ...(this.spare?.() ?? [])]);
    for (const [id, entry] of this.#entries) {
      if (kept.has(id)) continue;
      if (this.#borrowed.has(id)) entry.lent = true;
      else this.#drop(id);
    }
  }

  #drop(id: number): void {
    this.#entries.delete(id);
    this.#pictures = undefined;
    this.meter.forget(id);
    this.#host.release(id);
  }

  #start(id: number): Entry {
    const take = async (delivery: Delivery): Promise<void> => {
      const isMap = 'content' in delivery && delivery.content !== undefined && 'map' in delivery.content;
      try {
        if (isMap)
          this.spawnMap ??= (
            await importChunk(() => import('../../../src/features/tile-maps/spawn-map.ts'), import.meta.url)
          ).spawnMap;
        entry.delivery = delivery;
        this.#pictures = undefined;
      } catch (error) {
        const asset = assetsOf(this.#game).get(id) as Asset;
        const message = `${titleOf(asset)} could not be loaded: ${(error as Error).message}`;
        entry.delivery = { error: { asset: asset.name, url: asset.url.slice(0, MAX_URL), referrer: null, message } };
      }
    };
    const entry: Entry = { settled: this.#host.load(id).then(take) };
    // It rejects only when the engine has stopped, and then nobody may be waiting.
    entry.settled.catch(() => undefined);
    this.#entries.set(id, entry);
    return entry;
  }
}
