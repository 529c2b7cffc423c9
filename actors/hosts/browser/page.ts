import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { chunkError } from '../../../src/chunks/prefetch.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { Fault } from '../../../src/errors/errors.ts';
import type { Audio } from '../../audio/index.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { Outcome, Sounds } from '../../protocol/assets.ts';
import type { Backup } from '../../protocol/conductor-host.ts';
import type { CueHandler } from '../../protocol/cue.ts';
import { packError, unpackError, type ErrorData } from '../../protocol/errors.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { News } from '../../protocol/listening.ts';
import { checkOnline, type JoinedMatch } from '../controls/online-host.ts';
import type { MatchLink } from '../../protocol/online.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { LoadExtension } from '../../renderer/pixi/extension-types.ts';
import { callDirectly, callLater, through, type Call } from '../../transports/calls.ts';
import { inTurn, stoppedError } from '../controls/controls.ts';
import { Listeners } from '../controls/listeners.ts';
import type { PageStorage } from '../storage/page-storage.ts';
import { WorkerPool } from '../workers/worker-pool.ts';
import type { AssetRouter } from './assets/asset-router.ts';
import { explained } from './explain-fault.ts';
import { CallWatcher } from './input/call-watcher.ts';
import type { Engine, PlayOptions } from './launch.ts';
import { PageCues } from './page-cues.ts';
import { PageInput } from './page-input.ts';
import { pageParts, type PagePartLink } from './page-parts.ts';
import { PagePorts } from './page-ports.ts';
import { PageRenderer } from './page-renderer.ts';
import type { Screen } from './screen/screen.ts';
import { createBrowserApi, type BrowserApi, type PageService } from './worker-api.ts';
import { ConductorRestarter } from './workers/conductor-restarter.ts';
import { detectHungWorkers } from './workers/detect-hung-workers.ts';
import { startWithin } from './start-within.ts';
import { startThread } from './workers/start-worker.ts';
import { isWebKit } from '../../protocol/webkit.ts';

export interface PageOptions {
  readonly game: Game;
  readonly settings: Settings;
  readonly screen: Screen;
  readonly audioOutput: AudioNode | undefined;
  readonly assetBase: string;
  readonly storage: string | false | undefined;
  readonly worker: () => Worker;
  /** For the inline transport, which has no worker's script to name it in. */
  readonly extension?: LoadExtension;
  onError(error: Error): void;
}

/** A sound worker that is replaced for being slow costs only its start. */
const SILENCE_MS = 500;

const ignore = (): void => undefined;
const scriptIsLate = (limit: number): Error => chunkError(undefined, `it did not come within ${limit} ms`);

/** The page's side of one engine: it starts the workers, introduces them, and forwards what only a page can know. */
export class Page implements PageService {
  readonly pool: WorkerPool<BrowserApi>;
  /** Calls the conductor, each call after the one before. */
  readonly call: Call<Conductor>;
  /** Absent in a game without assets. */
  audio: Audio | undefined;
  readonly renderer: PageRenderer;
  /** Present once the conductor has asked for it. */
  stored: Promise<PageStorage> | undefined;
  readonly listeners = new Listeners();
  readonly #options: PageOptions;
  #online: PagePartLink['online'];
  readonly #restarter: ConductorRestarter;
  readonly #cues: PageCues;
  readonly #input: PageInput;
  readonly #calls = new CallWatcher();
  readonly #listening = new AbortController();
  readonly #ports: PagePorts;
  /** Absent in a game without assets. */
  #router: AssetRouter | undefined;
  #stopping: Promise<void> | undefined;
  #match: JoinedMatch | undefined;

  constructor(options: PageOptions) {
    const { game, settings, screen, worker } = options;
    this.#options = options;
    this.pool = new WorkerPool(game, settings, {
      startThread: (actor, fail) =>
        this.#cues.nested && this.pool.roleOf(actor) ? this.#cues.nested.start(actor, fail) : startThread(worker, fail),
      createWorkerApi: (signal) => createBrowserApi(game, options.extension, signal),
      lose: (actor, error) => this.lose(actor, packError(error)),
    });
    this.#ports = new PagePorts(this, this.pool.inline);
    this.renderer = new PageRenderer(this.pool, this.#ports, options);
    this.#restarter = new ConductorRestarter({
      call: this.#conductor,
      replace: (reason) => this.#replaceConductor(reason),
      giveUp: (fault) => {
        this.pool.end('conductor', fault);
        this.report(packError(fault));
      },
    });
    const explaining: Call<Conductor> = (method, ...args) =>
      this.#restarter
        .call(method, ...args)
        .catch(async (error: Error) => Promise.reject(await explained(error).catch(() => error)));
    this.call = this.#calls.watch(inTurn(explaining, () => this.#stopping !== undefined));
    this.#cues = new PageCues(this.pool, this.#ports, this.#restarter);
    const { signal } = this.#listening;
    const send = (event: RawInput): void => this.input(event);
    this.#input = new PageInput(this.pool, { game, screen, signal, send, call: this.call, calls: this.#calls });
  }

  /** Call it before `start`. */
  join(options: PlayOptions): JoinedMatch | undefined {
    const { game, settings, onError: report } = this.#options;
    this.#online = options.online as PagePartLink['online'];
    const call = through(this.#conductor, 'online');
    this.#match = checkOnline(options.online)?.join({ game, options, call, report });
    Object.assign(settings, { online: this.#match?.settings });
    return this.#match;
  }

  async start(replay: Uint8Array | undefined): Promise<void> {
    const { game, settings, screen, worker } = this.#options;
    if (isWebKit() && !this.pool.inline) this.#cues.nest(worker, settings);
    this.pool.startAll(['renderer', 'conductor'], this.#cues.nesting);
    const scripts = [this.#cues.nesting, assetsOf(game).size > 0 && this.#routeAssets(), this.#input.load()];
    await Promise.all([this.#conduct(), this.pool.deadlines.within(Promise.all(scripts), scriptIsLate)]);
    await startWithin(this.pool, 'conductor', () => this.call('start', replay), 3);
    const { signal } = this.#listening;
    document.addEventListener('visibilitychange', () => this.#tellHidden(), { signal });
    await this.#input.start();
    screen.onResize((pixelRatio) => void this.renderer.call('resize', pixelRatio).catch(ignore));
    const silent = packError(new Error(`it gave no sign of life within ${settings.deadlineMs} ms.`));
    if (!this.pool.inline)
      detectHungWorkers(this.pool, settings.deadlineMs, (actor) => this.lose(actor, silent), signal);
  }

  async startParts(engine: Engine): Promise<void> {
    const { game, screen } = this.#options;
    const link = {
      game,
      engine,
      screen,
      signal: this.#listening.signal,
      online: this.#online,
      input: (event: RawInput) => this.input(event),
    };
    const parts = [...pageParts.in(game.registry).values()].map(async (start) => start(link));
    await this.pool.deadlines.within(Promise.all(parts), scriptIsLate);
  }

  /** Starts the clock just before the next call, or else in a moment, so that listeners that come at once miss no tick. */
  resumeSoon(): void {
    this.#calls.beforeNextCall(() => void this.call('resume').catch(ignore));
  }

  input(event: RawInput): void {
    this.call('input', event).catch(ignore);
  }

  readonly storage: Call<PageStorage> = callLater(async () => {
    this.stored ??= importChunk(() => import('../storage/page-storage.ts'), import.meta.url).then(
      ({ PageStorage }) => new PageStorage(this.#options, this, this.#listening.signal),
    );
    return callDirectly(await this.stored);
  });

  readonly online: Call<MatchLink> = callLater(() => this.#match?.link as Call<MatchLink>);

  connect(actor: string, port: MessagePort, second?: boolean): Promise<CueHandler | number | void> {
    return this.#cues.connect(actor, port, second);
  }

  connectRenderer(): Promise<MessagePort> {
    return this.renderer.connect();
  }

  load(id: number): Promise<Outcome<MessagePort>> {
    return (this.#router as AssetRouter).load(id);
  }

  release(id: number): void {
    if (!this.#stopping) this.#router?.release(id);
  }

  hear(sounds: Sounds): void {
    if (!this.#stopping) this.audio?.hear(sounds);
  }

  readonly tell = (news: News): Promise<void> => {
    if (news.events.length > 0) this.#restarter.ranBefore = news.tick;
    return this.listeners.tell(news);
  };

  async replace(actor: string): Promise<void> {
    if (actor === 'audio') {
      this.audio?.close();
      await this.#router?.resupply('audio');
      return this.audio?.remix();
    }
    if (actor !== 'renderer') return (this.#input.sources ?? this.pool).replace(actor);
    await this.renderer.end();
    await this.connectRenderer();
    await this.#router?.resupply('renderer');
  }

  dismiss(worker: string): void {
    this.pool.end(worker);
  }

  showActors(actors: readonly string[]): void {
    this.pool.showActors(actors);
  }

  async responsive(): Promise<void> {}

  keep(backup: Backup): void {
    this.#restarter.keep(backup);
  }

  lose(actor: string, error: ErrorData): void {
    if (this.#stopping) return;
    if (actor === 'conductor') this.#restarter.lose(unpackError(error));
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

  readonly #conductor: Call<Conductor> = callLater(async () =>
    through(await this.pool.reach('conductor'), 'conductor'),
  );

  async #routeAssets(): Promise<void> {
    const { routeAssets } = await importChunk(() => import('./assets/route-assets.ts'), import.meta.url);
    [this.audio, this.#router] = routeAssets(this.#options, this, this.#conductor, () => this.renderer.started());
  }

  async #conduct(): Promise<void> {
    const { settings } = this.#options;
    // Pixi is the slowest thing to start, so it does not wait for the conductor to ask.
    this.connectRenderer().catch(ignore);
    await startWithin(this.pool, 'conductor', (call) =>
      call('conduct', settings, this.#ports.link('conductor'), this.audio?.unheard ?? 0),
    );
    if (document.hidden) this.#tellHidden();
  }

  /** The renderer goes too, since its port for draw lists was the old conductor's. */
  async #replaceConductor(reason: Fault): Promise<void> {
    this.#ports.close('conductor');
    for (const actor of this.#cues.nested?.actors() ?? []) this.pool.end(actor);
    this.pool.end('conductor', reason);
    this.#router?.forget();
    await Promise.all([this.renderer.end(), this.pool.endSilent(SILENCE_MS)]);
    await this.#conduct();
  }

  #tellHidden(): void {
    this.#conductor('setHidden', document.hidden).catch(ignore);
  }

  async #stop(): Promise<void> {
    const saved = this.stored?.then((storage) => storage.close(), ignore);
    this.#match?.leave();
    this.#listening.abort();
    this.#options.screen.remove();
    this.#router?.forget();
    this.audio?.close();
    if (this.pool.inline) await Promise.all([this.#conductor('stop').catch(ignore), this.renderer.end()]);
    this.#ports.closeAll();
    await this.pool.stop(stoppedError());
    await saved;
  }
}
