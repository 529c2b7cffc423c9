import { filesOf, type Asset } from '../../src/core/assets/asset.ts';
import type { Content } from '../../src/core/assets/content.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { LoadError } from '../../src/core/scenes/loading.ts';
import { stoppedError } from '../hosts/controls/controls.ts';
import { LoadQueue } from '../hosts/loading/load-queue.ts';
import type { WorkerApi } from '../hosts/workers/worker-api.ts';
import type { WorkerPool } from '../hosts/workers/worker-pool.ts';
import type { Delivery, FileBytes } from '../protocol/assets.ts';

/** Reads each asset once for all the matches of a thread. */
export class SharedAssets {
  /** The sizes of each asset's files. */
  readonly files = new Map<number, readonly FileBytes[]>();
  /** Hears of each read that fails. */
  onFailure: ((error: LoadError) => void) | undefined;
  readonly #pool: WorkerPool<WorkerApi>;
  readonly #queue: LoadQueue<WorkerApi>;
  readonly #loads = new Map<number, Promise<Delivery>>();

  constructor(game: Game, pool: WorkerPool<WorkerApi>, base: string) {
    this.#pool = pool;
    this.#queue = new LoadQueue(game, pool, base, (id, files) => this.files.set(id, files));
  }

  load(id: number): Promise<Delivery> {
    if (!this.#loads.has(id)) this.#loads.set(id, this.#read(id));
    return this.#loads.get(id) as Promise<Delivery>;
  }

  close(): Promise<void> {
    return this.#pool.stop(stoppedError());
  }

  async #read(id: number): Promise<Delivery> {
    const queue = this.#queue;
    let content: Content;
    for (const file of filesOf(queue.assets.get(id) as Asset)) {
      const loaded = await queue.run(id, (loader, ticket) => loader('load', ticket, file, queue.base));
      if ('error' in loaded) {
        this.#loads.delete(id);
        this.onFailure?.(loaded.error);
        return loaded;
      }
      content = loaded.content;
    }
    return { content };
  }
}
