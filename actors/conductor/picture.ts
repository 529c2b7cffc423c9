import { createExtractor } from '../../src/draw/extract.ts';
import type { World } from '../../src/world/world.ts';
import { listen } from '../transports/port.ts';

const POOL_SIZE = 3;

/** Sends draw lists to the renderer from a small pool. When the renderer holds them all, frames are dropped. */
export class Picture {
  readonly #port: MessagePort;
  readonly #extract: ReturnType<typeof createExtractor>;
  readonly #pool: (ArrayBuffer | undefined)[] = new Array<undefined>(POOL_SIZE).fill(undefined);
  #dropped = false;

  /** `atRest` tells whether the world can be read outside the swap stage. */
  constructor(world: World, port: MessagePort, atRest: () => boolean) {
    this.#port = port;
    this.#extract = createExtractor(world);
    listen<ArrayBuffer>(port, (buffer) => {
      this.#pool.push(buffer);
      if (this.#dropped && atRest()) this.send();
    });
  }

  send(): void {
    this.#dropped = this.#pool.length === 0;
    if (this.#dropped) return;
    const list = this.#extract(this.#pool.pop());
    this.#port.postMessage(list, [list.buffer]);
  }

  close(): void {
    this.#port.close();
  }
}
