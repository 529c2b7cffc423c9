import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Game } from '../../src/definitions/game.ts';
import { Fault } from '../../src/errors.ts';
import { Audio } from '../audio/index.ts';
import type { Conductor } from '../conductor/index.ts';
import { Company, type Thread } from '../host/company.ts';
import { inTurn, stoppedError } from '../host/controls.ts';
import { Errands } from '../host/errands.ts';
import { InputSources } from '../host/input-sources.ts';
import type { Outcome, Sounds } from '../protocol/assets.ts';
import type { Backup } from '../protocol/crew.ts';
import type { Connection } from '../protocol/cue.ts';
import { packError, unpackError, type ErrorData } from '../protocol/errors.ts';
import type { RawInput } from '../protocol/input.ts';
import { MAIN, type PerformerRole } from '../protocol/roster.ts';
import type { Settings } from '../protocol/settings.ts';
import type { LoadExtension } from '../renderer/extension-types.ts';
import type { Renderer } from '../renderer/index.ts';
import { offer, type Call } from '../transports/calls.ts';
import { performOn } from '../transports/perform.ts';
import { createBrowserDesk, type BrowserDesk, type PageLink, type PageService, type WorkerDesk } from './desk.ts';
import { forwardInput } from './input/index.ts';
import { Library } from './library.ts';
import { NestedWorkers } from './nested/nested-workers.ts';
import { watchPulse } from './pulse.ts';
import type { Screen } from './screen.ts';
import { startThread } from './threads.ts';
import { Understudy } from './understudy.ts';
import { isWebKit } from './webkit.ts';

export interface PageOptions {
  readonly game: Game;
  readonly settings: Settings;
  readonly screen: Screen;
  readonly audioOutput: AudioNode | undefined;
  readonly assetBase: string;
  readonly worker: () => Worker;
  /** For the inline transport, which has no worker's script to name it in. */
  readonly extension?: LoadExtension;
  onError(error: Error): void;
}

/** A sound worker that is replaced for being slow costs only its start. */
const SILENCE_MS = 500;

const ignore = (): void => undefined;

async function explained(error: Error): Promise<Error> {
  if (!(error instanceof Fault) || !(error.cause instanceof Error)) return error;
  const { withSourceLines } = await importChunk(() => import('./source-lines.ts'), import.meta.url);
  for (const each of [error, error.cause]) each.stack &&= await withSourceLines(each.stack);
  return error;
}

/** The page's side of one engine: it starts the workers, introduces them, and forwards what only a page can know. */
export class Page implements PageService {
  readonly company: Company<BrowserDesk>;
  /** Calls the conductor, each call after the one before. */
  readonly call: Call<Conductor>;
  readonly audio: Audio;
  rendererName = '';
  readonly #options: PageOptions;
  readonly #understudy: Understudy;
  readonly #library: Library;
  readonly #nested: NestedWorkers | undefined;
  readonly #sources: InputSources;
  readonly #listening = new AbortController();
  /** The page's ends of its channels, by what each is for. */
  readonly #ports = new Map<string, MessagePort>();
  #rendering: Promise<MessagePort> | undefined;
  #stopping: Promise<void> | undefined;

  constructor(options: PageOptions) {
    const { game, settings, worker } = options;
    this.#options = options;
    const startOnPage = (fail: (error: Error) => void): Thread => startThread(worker, fail);
    const parent = (): Promise<Call<WorkerDesk>> => this.#worker('conductor');
    const nested = isWebKit()
      ? new NestedWorkers({ parent, startOnPage, patienceMs: settings.startDeadlineMs / 3 })
      : undefined;
    this.#nested = nested;
    this.company = new Company(game, settings, {
      startThread: (actor, fail) =>
        nested && this.company.roleOf(actor) ? nested.start(actor, fail) : startOnPage(fail),
      createDesk: (signal) => createBrowserDesk(game, options.extension, signal),
      lose: (actor, error) => this.lose(actor, packError(error)),
    });
    this.audio = new Audio({
      actor: game.actors.find(({ role }) => role === 'audio'),
      output: options.audioOutput,
      fail: (error) => this.lose('audio', packError(error)),
    });
    this.#sources = new InputSources(game, this.company, (event) => this.input(event));
    this.#library = new Library({
      errands: new Errands(
        game,
        this.company,
        options.assetBase,
        (id, files) => void this.#conductor('arriving', id, files).catch(ignore),
      ),
      audio: this.audio,
      renderer: () => this.#startedRenderer(),
    });
    this.#understudy = new Understudy({
      call: this.#conductor,
      replace: (reason) => this.#replaceConductor(reason),
      giveUp: (fault) => {
        this.company.fire('conductor', fault);
        this.report(packError(fault));
      },
    });
    const explaining: Call<Conductor> = (method, ...args) =>
      this.#understudy
        .call(method, ...args)
        .catch(async (error: Error) => Promise.reject(await explained(error).catch(() => error)));
    this.call = inTurn(explaining, () => this.#stopping !== undefined);
  }

  async start(replay: Uint8Array | undefined): Promise<void> {
    const { game, settings, screen } = this.#options;
    this.company.gather('renderer', 'conductor');
    await this.#conduct();
    await this.#starting('conductor', () => this.call('start', replay), 3);
    const { signal } = this.#listening;
    document.addEventListener('visibilitychange', () => this.#tellHidden(), { signal });
    await this.#sources.start();
    if (this.#sources.keepDevices)
      forwardInput({ game, screen, signal, send: (event) => this.input(event), call: this.call });
    screen.onResize((pixelRatio) => void this.renderer('resize', pixelRatio).catch(ignore));
    const silent = packError(new Error(`it gave no sign of life within ${settings.deadlineMs} ms.`));
    if (!this.company.inline)
      watchPulse(this.company, settings.deadlineMs, (actor) => this.lose(actor, silent), signal);
  }

  input(event: RawInput): void {
    this.call('input', event).catch(ignore);
  }

  readonly renderer = (async (method: string, ...args: unknown[]) =>
    (await this.company.reach('renderer'))('renderer', method, ...args)) as Call<Renderer>;

  async connect(actor: string): Promise<Connection | number> {
    if (this.#nested && actor !== MAIN && !this.company.inline) {
      const call = await this.#worker(actor);
      const id = this.#nested.idOf(actor);
      if (id !== undefined) {
        await this.company.starting(
          actor,
          call('performForParent', this.company.roleOf(actor) as PerformerRole, actor),
        );
        return id;
      }
    }
    const connection = await this.company.connect(actor);
    if (this.company.inline || typeof connection !== 'function') return connection;
    const { port1, port2 } = this.#channel(actor);
    performOn(port1, connection, false);
    return port2;
  }

  connectRenderer(): Promise<MessagePort> {
    const { screen, assetBase } = this.#options;
    return (this.#rendering ??= this.#starting('renderer', async (call) => {
      const { port1, port2 } = this.#channel('draw lists');
      this.rendererName = await call(
        'render',
        screen.newCanvas(),
        screen.pixelRatio(),
        port1,
        this.#link('renderer'),
        assetBase,
      );
      // A renderer that is starting cannot hear of a resize.
      await call('renderer', 'resize', screen.pixelRatio());
      return port2;
    }));
  }

  load(id: number): Promise<Outcome<MessagePort>> {
    return this.#library.load(id);
  }

  release(id: number): void {
    if (!this.#stopping) this.#library.release(id);
  }

  hear(sounds: Sounds): void {
    if (!this.#stopping) this.audio.hear(sounds);
  }

  async replace(actor: string): Promise<void> {
    if (actor === 'audio') {
      this.audio.close();
      return this.#library.resupply('audio').then(() => this.audio.remix());
    }
    if (actor !== 'renderer') return this.#sources.replace(actor);
    await this.#endRenderer();
    await this.connectRenderer();
    await this.#library.resupply('renderer');
  }

  async responsive(): Promise<void> {}

  keep(backup: Backup): void {
    this.#understudy.keep(backup);
  }

  lose(actor: string, error: ErrorData): void {
    if (this.#stopping) return;
    if (actor === 'conductor') this.#understudy.lose(unpackError(error));
    else this.#conductor('lose', actor, error).catch(ignore);
  }

  report(data: ErrorData): void {
    const error = unpackError(data);
    void explained(error)
      .catch(ignore)
      .then(() => this.#stopping ?? this.#options.onError(error));
  }

  stop(): Promise<void> {
    return (this.#stopping ??= this.#stop());
  }

  readonly #conductor = (async (method: string, ...args: unknown[]) =>
    (await this.company.reach('conductor'))('conductor', method, args)) as Call<Conductor>;

  async #conduct(): Promise<void> {
    const { settings } = this.#options;
    // Pixi is the slowest thing to start, so it does not wait for the conductor to ask.
    this.connectRenderer().catch(ignore);
    await this.#starting('conductor', (call) => call('conduct', settings, this.#link('conductor'), this.audio.unheard));
    this.#tellHidden();
  }

  /** The renderer goes too, since its port for draw lists was the old conductor's. */
  async #replaceConductor(reason: Fault): Promise<void> {
    this.#ports.get('conductor')?.close();
    for (const actor of this.#nested?.actors() ?? []) this.company.fire(actor);
    this.company.fire('conductor', reason);
    this.#library.forget();
    await Promise.all([this.#endRenderer(), this.company.fireSilent(SILENCE_MS)]);
    await this.#conduct();
  }

  /** Only for an actor that has a real worker. */
  #worker(actor: string): Promise<Call<WorkerDesk>> {
    return this.company.reach(actor) as Promise<Call<WorkerDesk>>;
  }

  async #startedRenderer(): Promise<Call<BrowserDesk>> {
    await this.connectRenderer();
    return this.company.reach('renderer');
  }

  /** Ending a worker frees all it held. On this thread that has to be asked for. */
  async #endRenderer(): Promise<void> {
    const rendering = this.#rendering;
    if (this.company.inline) await rendering?.then(() => this.renderer('destroy')).catch(ignore);
    this.#rendering = undefined;
    this.company.fire('renderer');
  }

  #tellHidden(): void {
    this.#conductor('setHidden', document.hidden).catch(ignore);
  }

  async #stop(): Promise<void> {
    this.#listening.abort();
    this.#options.screen.remove();
    this.#library.forget();
    this.audio.close();
    if (this.company.inline) await Promise.all([this.#conductor('stop').catch(ignore), this.#endRenderer()]);
    for (const port of this.#ports.values()) port.close();
    await this.company.dismiss(stoppedError());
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

  #channel(purpose: string): MessageChannel {
    const channel = new MessageChannel();
    this.#ports.get(purpose)?.close();
    this.#ports.set(purpose, channel.port1);
    return channel;
  }

  #link(actor: string): PageLink {
    if (this.company.inline) return this;
    const { port1, port2 } = this.#channel(actor);
    offer(this, port1);
    return port2;
  }
}
