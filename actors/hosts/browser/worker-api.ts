import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { Content } from '../../../src/core/assets/content.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import { pixiModules } from '../../../src/features/drawing/list-parts.ts';
import { looks } from '../../../src/features/drawing/look.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { Outcome } from '../../protocol/assets.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { CueHandler, Port } from '../../protocol/cue.ts';
import { packError, type ErrorData } from '../../protocol/errors.ts';
import type { CuedRole } from '../../protocol/placement.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { Renderer, RendererOptions } from '../../renderer/index.ts';
import type { LoadExtension } from '../../renderer/pixi/extension-types.ts';
import { Caller, callDirectly, through, type Call } from '../../transports/calls.ts';
import { listen } from '../../transports/port.ts';
import { createCueHandler } from '../workers/create-cue-handler.ts';
import { createWorkerApi } from '../workers/worker-api.ts';
import type { AssetCalls } from './assets/asset-calls.ts';
import type { MediaQueue } from './assets/media-queue.ts';
import type { ChildCalls } from './workers/child-workers.ts';
import { isWebKit } from '../../protocol/webkit.ts';
import { announcedChannel, portArrived } from './workers/port-arrival.ts';

/** What the page does for the actors. */
export interface PageService extends Required<
  Omit<ConductorHost, 'awaits' | 'connect' | 'load' | 'startHere' | 'stepsPastLoads' | 'timing' | 'unheard'>
> {
  /** Has an actor answer cues on the port. For one that is reached otherwise, gives its handler or its nested worker's number. */
  connect(actor: string, port: MessagePort, second?: boolean): Promise<CueHandler | number | void>;
  /** Gives a port that holds the asset's content. */
  load(id: number): Promise<Outcome<MessagePort>>;
  /** An actor has failed outside any cue. */
  lose(actor: string, error: ErrorData): void;
  /** The engine has faulted while running by the clock, or the game's `pixi` module has thrown. */
  report(error: ErrorData): void;
}

/** The page, over a port from a worker or directly on its own thread. */
export type PageLink = MessagePort | PageService;

/** What a browser's worker can be asked to do. Heavy code loads only in the worker whose role needs it. */
export interface BrowserApi extends AssetCalls {
  conduct(settings: Settings, page: PageLink, unheard: number): Promise<void>;
  readonly conductor: Call<Conductor>;
  /** Starts the renderer, and gives its name. */
  render(
    canvas: OffscreenCanvas,
    pixelRatio: number,
    lists: MessagePort,
    page: PageLink,
    assetBase: string,
  ): Promise<string>;
  readonly renderer: Call<Renderer>;
}

/** What more a real worker can do than the page's stand-in for one. */
export interface BrowserWorkerApi extends BrowserApi {
  readonly children: Call<ChildCalls>;
  /** Takes cues from the worker that started this one. */
  answerParent(role: CuedRole, actor: string): Promise<void>;
}

export function checkExtension(load: LoadExtension | undefined): LoadExtension | undefined {
  if (load === undefined || typeof load === 'function') return load;
  throw new GameError(`\`pixi\` is ${shown(load)}, not a function.\nWrite pixi: () => import('./effects').`);
}

function reachPage(page: PageLink): Call<PageService> {
  return page instanceof MessagePort ? new Caller<PageService>(page).call : callDirectly(page);
}

export function createBrowserApi(
  game: Game,
  extend?: LoadExtension,
  signal?: AbortSignal,
  portOfChild?: (id: number) => Port,
): BrowserApi {
  let conductor: Conductor;
  /** Settles when the page's listeners have had all news so far. */
  let told: Promise<unknown> | undefined;
  let renderer: Renderer;
  let mediaQueue: MediaQueue;
  let transfer: typeof import('./assets/transfer.ts');
  const api = createWorkerApi(game, undefined, signal);
  const hasAssets = (): boolean => assetsOf(game).size > 0;
  const loadTransfer = async (): Promise<void> => {
    if (hasAssets()) transfer = await importChunk(() => import('./assets/transfer.ts'), import.meta.url);
  };
  return {
    ...api,
    answerCues: async (role, actor, port) =>
      api.answerCues(role, actor, port instanceof MessagePort ? await portArrived(port) : port),

    startLoading: async () => void (await Promise.all([api.startLoading(), loadTransfer()])),
    async loadInto(ticket, asset, base, forConductor, forPlayer) {
      const loaded = await api.load(ticket, asset, base);
      if ('error' in loaded) return loaded;
      const { content, media, unsupported, files } = loaded;
      transfer.pack(forConductor, content);
      if (media) transfer.packMedia(await portArrived(forPlayer), media);
      return { unsupported, files };
    },
    takeMedia: (asset, packed) => mediaQueue.take(asset, packed),
    dropMedia: (id) => mediaQueue.drop(id),

    async conduct(settings, link, unheard) {
      const [{ Conductor }] = await Promise.all([
        importChunk(() => import('../../conductor/index.ts'), import.meta.url),
        loadTransfer(),
      ]);
      const page = reachPage(link);
      const host: ConductorHost = {
        async connect(actor, second) {
          const { port1: theirs, port2: own } = announcedChannel();
          const other = await page('connect', actor, theirs, second);
          if (other === undefined) return own;
          own.close();
          return typeof other === 'number' ? (portOfChild?.(other) as Port) : other;
        },
        startHere: createCueHandler,
        responsive: link instanceof MessagePort ? (): Promise<void> => page('responsive') : undefined,
        connectRenderer: () => page('connectRenderer'),
        async load(id) {
          const packed = await page('load', id);
          return 'error' in packed ? packed : { content: await transfer.unpack<Content>(packed) };
        },
        release: (id) => void page('release', id),
        hear: (sounds) => void page('hear', sounds),
        tell: (news) => void (told = page('tell', news)),
        storage: through(page, 'storage'),
        online: through(page, 'online'),
        unheard,
        replace: (actor) => page('replace', actor),
        dismiss: (worker) => void page('dismiss', worker),
        showActors: (actors) => void page('showActors', actors),
        keep: link instanceof MessagePort ? (backup): void => void page('keep', backup) : undefined,
      };
      if (extend) pixiModules.add('', true);
      conductor = await Conductor.create(game, settings, host, (error) => void page('report', packError(error)));
    },

    // News goes by another port, and must not arrive after the answer of the call that caused it.
    conductor: (method, ...args) => callDirectly(conductor)(method, ...args).finally(() => told),

    async render(canvas, pixelRatio, lists, link, assetBase) {
      const [{ createRenderer }] = await Promise.all([
        importChunk(() => import('../../renderer/index.ts'), import.meta.url),
        loadTransfer(),
      ]);
      const page = reachPage(link);
      const own = game.actors.find(({ role }) => role === 'renderer');
      renderer = await createRenderer({
        canvas,
        pixelRatio,
        extend,
        assetBase,
        repeatsLastFrame: isWebKit(),
        start: own?.start as RendererOptions['start'],
        view: game.view,
        scenes: game.scenes,
        hasAssets: hasAssets(),
        looks: [...looks.in(game.registry).keys()],
        tickMs: 1000 / game.tickRate,
        release: (returned) => lists.postMessage(returned, [returned.buffer]),
        fail: (error) => void page('lose', 'renderer', packError(error)),
        report: (error) => void page('report', packError(error)),
      });
      if (hasAssets()) mediaQueue = new transfer.MediaQueue(renderer);
      listen<DrawList>(lists, (list) => renderer.show(list));
      return renderer.builtIn ?? (own?.name as string);
    },

    renderer: (method, ...args) => callDirectly(renderer)(method, ...args),
  };
}
