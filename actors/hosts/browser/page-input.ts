import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { InputSources } from '../workers/input-sources.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import {
  expectsGamepads,
  forwardInput,
  loadGamepadForwarding,
  loadPointerForwarding,
  type InputLink,
} from './input/index.ts';
import type { BrowserApi } from './worker-api.ts';

/** Starts what gives the game its input: the page's devices, and the game's own input actors. */
export class PageInput {
  /** Absent in a game that has no input actors of its own. */
  sources: InputSources | undefined;
  readonly #pool: WorkerPool<BrowserApi>;
  readonly #link: InputLink;

  constructor(pool: WorkerPool<BrowserApi>, link: InputLink) {
    this.#pool = pool;
    this.#link = link;
  }

  /** Loads the scripts that `start` needs. */
  load(): Promise<unknown> {
    const { game } = this.#link;
    return Promise.all([
      game.input.pointer && loadPointerForwarding(),
      expectsGamepads(game) && loadGamepadForwarding(),
      game.actors.some(({ role }) => role === 'input') && this.#loadSources(),
    ]);
  }

  async start(): Promise<void> {
    await this.sources?.start();
    if (this.sources?.keepDevices !== false) await forwardInput(this.#link);
  }

  async #loadSources(): Promise<void> {
    const { InputSources } = await importChunk(() => import('../workers/input-sources.ts'), import.meta.url);
    this.sources = new InputSources(this.#link.game, this.#pool, this.#link.send);
  }
}
