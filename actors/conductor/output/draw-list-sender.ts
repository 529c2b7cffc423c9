import type { Registry } from '../../../src/core/definitions/registry.ts';
import type { World } from '../../../src/core/world/world.ts';
import { createExtractor } from '../../../src/features/drawing/extract.ts';
import { listen } from '../../transports/port.ts';

const POOL_SIZE = 3;

/** Sends draw lists to the renderer from a small pool. When the renderer holds them all, frames are dropped. */
export class DrawListSender {
  /** While the game is run up to a tick that was asked for, the ticks on the way are not shown. */
  muted = false;
  readonly #world: World;
  readonly #registry: Registry;
  readonly #atRest: () => boolean;
  #port: MessagePort | undefined;
  #extract: ReturnType<typeof createExtractor> | undefined;
  #pool: (ArrayBuffer | undefined)[] = [];
  #dropped = false;

  /** `atRest` tells whether the world can be read outside the swap stage. */
  constructor(world: World, registry: Registry, atRest: () => boolean) {
    this.#world = world;
    this.#registry = registry;
    this.#atRest = atRest;
  }

  /** Starts afresh with a new renderer. */
  connect(port: MessagePort): void {
    this.close();
    const pool = (this.#pool = new Array<ArrayBuffer | undefined>(POOL_SIZE).fill(undefined));
    this.#port = port;
    this.#extract = createExtractor(this.#world, this.#registry);
    listen<ArrayBuffer>(port, (buffer) => {
      pool.push(buffer);
      if (this.#dropped && this.#atRest()) this.send();
    });
    if (this.#dropped && this.#atRest()) this.send();
  }

  send(): void {
    this.#dropped = this.muted || this.#pool.length === 0;
    if (this.#dropped || !this.#extract) return;
    const list = this.#extract(this.#pool.pop());
    this.#port?.postMessage(list, [list.buffer]);
  }

  close(): void {
    this.#dropped ||= this.#port !== undefined;
    this.#port?.close();
  }
}
