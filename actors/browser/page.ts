import type { Game } from '../../src/definitions/game.ts';
import { Fault } from '../../src/errors.ts';
import type { Conductor } from '../conductor/index.ts';
import { Company } from '../host/company.ts';
import { inTurn, stoppedError } from '../host/controls.ts';
import type { Connection } from '../protocol/cue.ts';
import { packError, unpackError, type ErrorData } from '../protocol/errors.ts';
import type { Settings } from '../protocol/settings.ts';
import type { Renderer } from '../renderer/index.ts';
import { offer, type Call } from '../transports/calls.ts';
import { performOn } from '../transports/perform.ts';
import { createBrowserDesk, type BrowserDesk, type PageLink, type PageService } from './desk.ts';
import { forwardKeys } from './keyboard.ts';
import type { Screen } from './screen.ts';
import { startThread } from './threads.ts';

export interface PageOptions {
  readonly game: Game;
  readonly settings: Settings;
  readonly screen: Screen;
  readonly worker: () => Worker;
  onError(error: Error): void;
}

const ignore = (): void => undefined;

/** The page's side of one engine: it starts the workers, introduces them, and forwards what only a page can know. */
export class Page implements PageService {
  readonly company: Company<BrowserDesk>;
  /** Calls the conductor, each call after the one before. */
  readonly call: Call<Conductor>;
  readonly #options: PageOptions;
  readonly #inline: boolean;
  readonly #listening = new AbortController();
  readonly #ports: MessagePort[] = [];
  #rendering: Promise<MessagePort> | undefined;
  #stopping: Promise<void> | undefined;

  constructor(options: PageOptions) {
    const { game, settings, worker } = options;
    this.#options = options;
    this.#inline = settings.transport === 'inline';
    this.company = new Company(game, settings, {
      startThread: (_, fail) => startThread(worker, fail),
      createDesk: () => createBrowserDesk(game),
      lose: (actor, error) => this.lose(actor, packError(error)),
    });
    this.call = inTurn(this.#conductor, () => this.#stopping !== undefined);
  }

  async start(): Promise<void> {
    const { game, settings, screen } = this.#options;
    this.company.gather('renderer', 'conductor');
    // Pixi is the slowest thing to start, so it does not wait for the conductor to ask.
    this.connectRenderer().catch(ignore);
    await this.#starting('conductor', (call) => call('conduct', settings, this.#link()));
    await this.#starting('conductor', () => this.call('start'), 3);
    await Promise.all(this.company.workers().map((name) => this.#rename(name)));
    const { signal } = this.#listening;
    const tellHidden = (): void => void this.#conductor('setHidden', document.hidden).catch(ignore);
    document.addEventListener('visibilitychange', tellHidden, { signal });
    tellHidden();
    forwardKeys(game.input, (event) => void this.call('input', event).catch(ignore), signal);
    screen.onResize((pixelRatio) => void this.renderer('resize', pixelRatio).catch(ignore));
  }

  readonly renderer = (async (method: string, ...args: unknown[]) =>
    (await this.company.reach('renderer'))('renderer', method, ...args)) as Call<Renderer>;

  async connect(actor: string): Promise<Connection> {
    const connection = await this.company.connect(actor);
    if (this.#inline || connection instanceof MessagePort) return connection;
    const { port1, port2 } = this.#channel();
    performOn(port1, connection);
    return port2;
  }

  connectRenderer(): Promise<MessagePort> {
    const { screen } = this.#options;
    return (this.#rendering ??= this.#starting('renderer', async (call) => {
      const { port1, port2 } = this.#channel();
      await call('render', screen.canvas.transferControlToOffscreen(), screen.pixelRatio(), port1, this.#link());
      return port2;
    }));
  }

  loadAssets(): Promise<void> {
    return this.company.loadImages(document.baseURI, ({ id }, bitmap) => this.renderer('addImage', id, bitmap));
  }

  lose(actor: string, error: ErrorData): void {
    if (actor !== 'conductor') return void this.#conductor('lose', actor, error).catch(ignore);
    this.#options.onError(new Fault(`The conductor's worker failed: ${error.message}`, { actor }, unpackError(error)));
  }

  report(error: ErrorData): void {
    this.#options.onError(unpackError(error));
  }

  stop(): Promise<void> {
    return (this.#stopping ??= this.#stop());
  }

  readonly #conductor = (async (method: string, ...args: unknown[]) =>
    (await this.company.reach('conductor'))('conductor', method, args)) as Call<Conductor>;

  async #stop(): Promise<void> {
    this.#listening.abort();
    this.#options.screen.remove();
    // Ending a worker frees all it held. On this thread that has to be asked for.
    if (this.#inline) {
      await Promise.allSettled([this.#conductor('stop'), this.#rendering?.then(() => this.renderer('destroy'))]);
    }
    for (const port of this.#ports) port.close();
    await this.company.dismiss(stoppedError());
  }

  async #rename(actor: string): Promise<void> {
    const call = (await this.company.reach(actor)) as unknown as Call<{ rename(name: string): void }>;
    await call('rename', actor);
  }

  /** A part of an actor's start, which may take `patience` start deadlines if it waits on other such parts. */
  async #starting<T>(actor: string, work: (call: Call<BrowserDesk>) => Promise<T>, patience = 1): Promise<T> {
    const late = (limit: number): Error =>
      new Fault(
        `The ${actor} did not start within ${limit} ms.\n` +
          "Look for an endless loop in the first scene's setup, or raise `startDeadlineMs` for a slow connection.",
        { actor },
      );
    return this.company.deadlines.within(work(await this.company.reach(actor)), late, patience);
  }

  #channel(): MessageChannel {
    const channel = new MessageChannel();
    this.#ports.push(channel.port1);
    return channel;
  }

  #link(): PageLink {
    if (this.#inline) return this;
    const { port1, port2 } = this.#channel();
    offer(this, port1);
    return port2;
  }
}
