import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/definitions/asset.ts';
import type { Game } from '../../src/definitions/game.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { GameError } from '../../src/errors.ts';
import type { Content } from '../../src/scenes/catalogue.ts';
import { shown } from '../../src/text/names.ts';
import { Conductor } from '../conductor/index.ts';
import { createDesk, type Desk } from '../host/desk.ts';
import { fetchUrl } from '../loader/index.ts';
import type { FileBytes, Outcome } from '../protocol/assets.ts';
import type { Crew } from '../protocol/crew.ts';
import type { Connection, Port } from '../protocol/cue.ts';
import { packError, type ErrorData } from '../protocol/errors.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import type { Settings } from '../protocol/settings.ts';
import type { LoadExtension } from '../renderer/extension-types.ts';
import type { Renderer, RendererOptions } from '../renderer/index.ts';
import { Caller, callDirectly, type Call } from '../transports/calls.ts';
import { listen } from '../transports/port.ts';
import { Easel } from './easel.ts';
import type { ChildCalls } from './nested/children.ts';
import { pack, packMedia, unpack } from './parcel.ts';
import { isWebKit } from './webkit.ts';

/** What the page does for the actors. */
export interface PageService extends Required<Omit<Crew, 'connect' | 'load' | 'stepsPastLoads' | 'unheard'>> {
  /** Gives a number for a worker that is nested in the conductor's. */
  connect(actor: string): Promise<Connection | number>;
  /** Gives a parcel with the asset's content. */
  load(id: number): Promise<Outcome<MessagePort>>;
  /** An actor has failed outside any cue. */
  lose(actor: string, error: ErrorData): void;
  /** The engine has faulted while running by the clock. */
  report(error: ErrorData): void;
}

/** The page, over a port from a worker or directly on its own thread. */
export type PageLink = MessagePort | PageService;

/** What the page learns of an asset that the loader has packed. */
export interface Receipt {
  readonly unsupported?: readonly string[];
  readonly files?: readonly FileBytes[];
}

/** What a browser's worker can be asked to do. Heavy code loads only in the worker whose role needs it. */
export interface BrowserDesk extends Desk {
  /** Loads an asset, and packs what the conductor needs into one port and what is drawn or played into the other. */
  loadInto(
    ticket: number,
    asset: Asset,
    base: string,
    content: MessagePort,
    media: MessagePort,
  ): Promise<Outcome<Receipt>>;
  takeMedia(asset: Asset, parcel: MessagePort): Promise<void>;
  dropMedia(id: number): Promise<void>;
  conduct(settings: Settings, page: PageLink, unheard: number): Promise<void>;
  conductor(method: string, args: unknown[]): Promise<unknown>;
  /** Starts the renderer, and gives its name. */
  render(
    canvas: OffscreenCanvas,
    pixelRatio: number,
    lists: MessagePort,
    page: PageLink,
    assetBase: string,
  ): Promise<string>;
  renderer(method: string, ...args: unknown[]): Promise<unknown>;
}

/** What more a real worker can do than the page's stand-in for one. */
export interface WorkerDesk extends BrowserDesk, ChildCalls {
  /** Takes cues from the worker that started this one. */
  performForParent(role: PerformerRole, actor: string): Promise<void>;
}

type LooseCall = (method: string, ...args: unknown[]) => Promise<unknown>;

export function checkExtension(load: LoadExtension | undefined): LoadExtension | undefined {
  if (load === undefined || typeof load === 'function') return load;
  throw new GameError(`\`pixi\` is ${shown(load)}, not a function.\nWrite pixi: () => import('./effects').`);
}

function reachPage(page: PageLink): Call<PageService> {
  return page instanceof MessagePort ? new Caller<PageService>(page).call : callDirectly(page);
}

export function createBrowserDesk(
  game: Game,
  extend?: LoadExtension,
  signal?: AbortSignal,
  portOfChild?: (id: number) => Port,
): BrowserDesk {
  let conductor: Conductor;
  let renderer: Renderer;
  let easel: Easel;
  const desk = createDesk(game, fetchUrl, signal);
  return {
    ...desk,

    async loadInto(ticket, asset, base, forConductor, forPlayer) {
      const loaded = await desk.load(ticket, asset, base);
      if ('error' in loaded) return loaded;
      const { content, media, unsupported, files } = loaded;
      pack(forConductor, content);
      if (media) packMedia(forPlayer, media);
      return { unsupported, files };
    },
    takeMedia: (asset, parcel) => easel.take(asset, parcel),
    dropMedia: (id) => easel.drop(id),

    async conduct(settings, link, unheard) {
      const { Conductor } = await importChunk(() => import('../conductor/index.ts'), import.meta.url);
      const page = reachPage(link);
      const crew: Crew = {
        async connect(actor) {
          const connection = await page('connect', actor);
          return typeof connection === 'number' ? (portOfChild?.(connection) as Port) : connection;
        },
        responsive: link instanceof MessagePort ? (): Promise<void> => page('responsive') : undefined,
        connectRenderer: () => page('connectRenderer'),
        async load(id) {
          const parcel = await page('load', id);
          return 'error' in parcel ? parcel : { content: await unpack<Content>(parcel) };
        },
        release: (id) => void page('release', id),
        hear: (sounds) => void page('hear', sounds),
        unheard,
        replace: (actor) => page('replace', actor),
        keep: link instanceof MessagePort ? (backup): void => void page('keep', backup) : undefined,
      };
      conductor = new Conductor(game, settings, crew, (error) => void page('report', packError(error)));
    },

    conductor: (method, args) => (callDirectly(conductor) as LooseCall)(method, ...args),

    async render(canvas, pixelRatio, lists, link, assetBase) {
      const { createRenderer } = await importChunk(() => import('../renderer/index.ts'), import.meta.url);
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
        tickMs: 1000 / game.tickRate,
        release: (buffer) => lists.postMessage(buffer, [buffer]),
        fail: (error) => void page('lose', 'renderer', packError(error)),
      });
      easel = new Easel(renderer);
      listen<DrawList>(lists, (list) => renderer.show(list));
      return renderer.builtIn ?? (own?.name as string);
    },

    renderer: (method, ...args) => (callDirectly(renderer) as LooseCall)(method, ...args),
  };
}
