import type { Game } from '../../src/definitions/game.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import type { Conductor } from '../conductor/index.ts';
import { createDesk, type Desk } from '../host/desk.ts';
import { fetchBytes } from '../loader/index.ts';
import type { Crew } from '../protocol/crew.ts';
import { packError, type ErrorData } from '../protocol/errors.ts';
import type { Settings } from '../protocol/settings.ts';
import type { Renderer } from '../renderer/index.ts';
import { Caller, callDirectly, type Call } from '../transports/calls.ts';
import { listen } from '../transports/port.ts';

/** What the page does for the actors. */
export interface PageService extends Required<Crew> {
  /** An actor has failed outside any cue. */
  lose(actor: string, error: ErrorData): void;
  /** The engine has faulted while running by the clock. */
  report(error: ErrorData): void;
}

/** The page, over a port from a worker or directly on its own thread. */
export type PageLink = MessagePort | PageService;

/** What a browser's worker can be asked to do. Heavy code loads only in the worker whose role needs it. */
export interface BrowserDesk extends Desk {
  conduct(settings: Settings, page: PageLink): Promise<void>;
  conductor(method: string, args: unknown[]): Promise<unknown>;
  render(canvas: OffscreenCanvas, pixelRatio: number, lists: MessagePort, page: PageLink): Promise<void>;
  renderer(method: string, ...args: unknown[]): Promise<unknown>;
}

type LooseCall = (method: string, ...args: unknown[]) => Promise<unknown>;

function reachPage(page: PageLink): Call<PageService> {
  return page instanceof MessagePort ? new Caller<PageService>(page).call : callDirectly(page);
}

export function createBrowserDesk(game: Game): BrowserDesk {
  let conductor: Conductor;
  let renderer: Renderer;
  return {
    ...createDesk(game, fetchBytes),

    async conduct(settings, link) {
      const { Conductor } = await import('../conductor/index.ts');
      const page = reachPage(link);
      const crew: Crew = {
        connect: (actor) => page('connect', actor),
        connectRenderer: () => page('connectRenderer'),
        loadAssets: () => page('loadAssets'),
        replace: (actor) => page('replace', actor),
        keep: link instanceof MessagePort ? (backup): void => void page('keep', backup) : undefined,
      };
      conductor = new Conductor(game, settings, crew, (error) => void page('report', packError(error)));
    },

    conductor: (method, args) => (callDirectly(conductor) as LooseCall)(method, ...args),

    async render(canvas, pixelRatio, lists, link) {
      const { createRenderer } = await import('../renderer/index.ts');
      const page = reachPage(link);
      renderer = await createRenderer({
        canvas,
        pixelRatio,
        view: game.view,
        tickMs: 1000 / game.tickRate,
        release: (buffer) => lists.postMessage(buffer, [buffer]),
        fail: (error) => void page('lose', 'renderer', packError(error)),
      });
      listen<DrawList>(lists, (list) => renderer.show(list));
    },

    renderer: (method, ...args) => (callDirectly(renderer) as LooseCall)(method, ...args),
  };
}
