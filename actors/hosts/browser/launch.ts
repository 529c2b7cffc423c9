import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { screenUsers } from '../../../src/core/definitions/screen-users.ts';
import { checkGame, type Game } from '../../../src/core/game/game.ts';
import { rebindingInGame } from '../../../src/core/input/requests.ts';
import { schedule } from '../../../src/core/schedule/schedule.ts';
import { checkOptions, shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { checkVolume } from '../../audio/check-volume.ts';
import type { Fit } from '../../protocol/fit.ts';
import type { Online } from '../controls/online-host.ts';
import { RUN_OPTIONS, settle, type RunOptions, type Settings } from '../../protocol/settings.ts';
import type { LoadExtension } from '../../renderer/pixi/extension-types.ts';
import { STORAGE, createControls, type Controls } from '../controls/controls.ts';
import { labelOptions } from '../controls/input-controls.ts';
import { Page } from './page.ts';
import { Screen } from './screen/screen.ts';
import { checkExtension } from './worker-api.ts';
import { WORKER_EXAMPLE } from './workers/start-worker.ts';

/** The options of `play`. */
export interface PlayOptions extends RunOptions {
  /** The element that the canvas is added to. */
  readonly parent: Element;
  /** Constructs a new worker whose script calls `serve(game)`. Only the inline transport does without. */
  readonly worker?: () => Worker;
  readonly fit?: Fit;
  /** The most device pixels that are drawn for each CSS pixel. By default as many as the screen has. */
  readonly maxPixelRatio?: number;
  /** The folder that assets' relative URLs resolve against. By default the page's own. */
  readonly assetBase?: string | URL;
  /** Where sound goes, in an audio context of the app's own, which the app then resumes and closes. */
  readonly audioOutput?: AudioNode;
  /** On the inline transport, what is otherwise the option `pixi` of `serve`. */
  readonly pixi?: LoadExtension;
  /** The name under which saves and persistent stores are kept. By default the page's path. `false` keeps nothing. */
  readonly storage?: string | false;
  /** What `connect` of `stagecue/net` gives. The game is then a client of that match. */
  readonly online?: Online;
  /** Starts paused, before tick 0. */
  readonly paused?: boolean;
  /** Hears of a fault while the game runs by the clock, and of the loss of a match. By default it is logged and shown over the picture. */
  readonly onError?: (error: Error) => void;
}

/** A game running in a page. */
export interface Engine extends Controls {
  /** A new one each time the renderer is restarted. */
  readonly canvas: HTMLCanvasElement;
  /** What draws: `'pixi'`, `'canvas'` for Canvas 2D, or the name of the game's own renderer. */
  readonly renderer: string;
  /** Resolves when the tick under way has ended. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  /** The player's own setting for a group, from 0 to 1. It multiplies the game's `Volume`, and is in no saved game. */
  setVolume(group: string, volume: number): void;
}

const PAGE_OPTIONS = [
  'parent',
  'worker',
  'fit',
  'maxPixelRatio',
  'assetBase',
  'audioOutput',
  'pixi',
  'storage',
  'online',
  'paused',
  'onError',
];

function assetBaseOf({ assetBase }: PlayOptions): string {
  return assetBase === undefined ? document.baseURI : new URL(assetBase, document.baseURI).href.replace(/\/?$/, '/');
}

function outputOf({ audioOutput }: PlayOptions): AudioNode | undefined {
  if (audioOutput === undefined || audioOutput instanceof AudioNode) return audioOutput;
  throw new GameError(`\`audioOutput\` is ${shown(audioOutput)}.\nPass a node, such as a context's \`destination\`.`);
}

function settleInBrowser(options: PlayOptions, development: boolean): Settings {
  const canShare = globalThis.crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';
  const [seed] = crypto.getRandomValues(new Uint32Array(1));
  const cores = navigator.hardwareConcurrency || 2;
  const settings = settle(options, { transport: canShare ? 'shared' : 'copied', cores, seed, development });
  if (settings.transport === 'shared' && !canShare) {
    const fix = 'Leave `transport` out to fall back to "copied"';
    throw new GameError(
      globalThis.crossOriginIsolated
        ? `The transport "shared" needs SharedArrayBuffer, which this browser lacks.\n${fix}.`
        : 'The transport "shared" needs a cross-origin isolated page, and this one is not.\n' +
            `${fix}, or send the headers with the plugin from 'stagecue/vite'.`,
    );
  }
  if (settings.transport !== 'inline' && typeof options.worker !== 'function') {
    throw new GameError(
      `\`worker\` is ${shown(options.worker)}, not a function that starts one.\nWrite ${WORKER_EXAMPLE}.`,
    );
  }
  return settings;
}

/** Runs a game in the page, and resolves once its first scene is set up. If it rejects, nothing is left behind. */
export async function play(
  game: Game,
  options: PlayOptions,
  { development, defersWorkers }: Pick<Settings, 'development' | 'defersWorkers'>,
): Promise<Engine> {
  schedule(checkGame('The first argument of play()', game));
  checkOptions('play()', options, [...RUN_OPTIONS, ...PAGE_OPTIONS]);
  const labels = rebindingInGame.in(game.registry).size > 0 ? await labelOptions() : undefined;
  const settings = { ...settleInBrowser(options, development), defersWorkers, labels };
  const [audioOutput, assetBase, extension] = [outputOf(options), assetBaseOf(options), checkExtension(options.pixi)];
  const screen = new Screen(options.parent, game.view, options.fit ?? 'natural', options.maxPixelRatio);
  const showError = (error: Error): void => {
    console.error(error);
    screen.showError(error);
  };
  const worker = options.worker as () => Worker;
  const page = new Page({
    game,
    settings,
    screen,
    audioOutput,
    assetBase,
    storage: options.storage,
    worker,
    extension,
    onError: options.onError ?? showError,
  });
  const engine = engineOf(page, screen, settings);
  try {
    if (options.fit === 'grow' || options.replay || screenUsers.in(game.registry).size > 0) {
      const { followScreen } = await importChunk(() => import('./follow-screen.ts'), import.meta.url);
      followScreen(game, screen, settings, options);
    }
    const match = page.join(options);
    const starting = page.start(options.replay);
    await (match?.guard?.(starting) ?? starting);
    await page.startParts(engine);
  } catch (error) {
    await engine.stop();
    throw error;
  }
  if (!options.paused) page.resumeSoon();
  return engine;
}

function engineOf(page: Page, screen: Screen, settings: Settings): Engine {
  const controls = createControls(page.call, settings, page.pool, page.listeners, () => page.stop());
  // The keys that were down at that tick are not the ones that are down now.
  const goOn = (): void => {
    screen.hideError();
    page.input({ type: 'blur' });
  };
  return {
    ...controls,
    ...{ [STORAGE]: page.storage },
    get canvas(): HTMLCanvasElement {
      return screen.canvas;
    },
    get renderer(): string {
      return page.renderer.name;
    },
    restore: (snapshot) => controls.restore(snapshot).then(goOn),
    rewind: (tick) => controls.rewind(tick).then(goOn),
    seek: (tick) => controls.seek(tick).then(() => screen.hideError()),
    pause: () => page.call('pause').then(() => page.audio?.setPaused(true)),
    resume: () => page.call('resume').then(() => page.audio?.setPaused(false)),
    setVolume(group, volume) {
      checkVolume(group, volume);
      page.audio?.setVolume(group, volume);
      void page.stored?.then((storage) => storage.keepVolume(group, volume));
    },
  };
}
