import type { Renderer } from '../../renderer/index.ts';
import { callLater, through, type Call } from '../../transports/calls.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import type { PagePorts } from './page-ports.ts';
import type { Screen } from './screen/screen.ts';
import type { BrowserApi } from './worker-api.ts';
import { startWithin } from './start-within.ts';

interface Surface {
  readonly screen: Screen;
  readonly assetBase: string;
}

/** Starts and ends the renderer actor, each time on a new canvas. */
export class PageRenderer {
  name = '';
  readonly #pool: WorkerPool<BrowserApi>;
  readonly #ports: PagePorts;
  readonly #surface: Surface;
  #connected: Promise<MessagePort> | undefined;

  constructor(pool: WorkerPool<BrowserApi>, ports: PagePorts, surface: Surface) {
    this.#pool = pool;
    this.#ports = ports;
    this.#surface = surface;
  }

  readonly call: Call<Renderer> = callLater(async () => through(await this.#pool.reach('renderer'), 'renderer'));

  /** Gives the port for draw lists. */
  connect(): Promise<MessagePort> {
    const { screen, assetBase } = this.#surface;
    return (this.#connected ??= startWithin(this.#pool, 'renderer', async (call) => {
      const { port1, port2 } = this.#ports.channel('draw lists');
      const [canvas, link] = [screen.newCanvas(), this.#ports.link('renderer')];
      this.name = await call('render', canvas, screen.pixelRatio(), port2, link, assetBase);
      // A renderer that is starting cannot hear of a resize.
      await through(call, 'renderer')('resize', screen.pixelRatio());
      return port1;
    }));
  }

  async started(): Promise<Call<BrowserApi>> {
    await this.connect();
    return this.#pool.reach('renderer');
  }

  /** Ending a worker frees all it held. On this thread that has to be asked for. */
  async end(): Promise<void> {
    if (this.#pool.inline) await this.#connected?.then(() => this.call('destroy')).catch(() => undefined);
    this.#connected = undefined;
    this.#pool.end('renderer');
  }
}
