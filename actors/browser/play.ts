import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { schedule } from '../../src/schedule/schedule.ts';
import { checkOptions, shown } from '../../src/text/names.ts';
import { createControls, type Controls } from '../host/controls.ts';
import { RUN_OPTIONS, settle, type RunOptions, type Settings } from '../protocol/settings.ts';
import { Page } from './page.ts';
import { Screen, type Fit } from './screen.ts';
import { WORKER_EXAMPLE } from './threads.ts';

export interface PlayOptions extends RunOptions {
  /** The element that the canvas is added to. */
  readonly parent: Element;
  /** Constructs a new worker whose script calls `serve(game)`. Only the inline transport does without. */
  readonly worker?: () => Worker;
  readonly fit?: Fit;
  /** Starts paused, before tick 0. */
  readonly paused?: boolean;
  /** Hears of a fault while the game runs by the clock. By default it is logged and shown over the picture. */
  readonly onError?: (error: Error) => void;
}

/** A game running in a page. */
export interface Engine extends Controls {
  /** A new one each time the renderer is restarted. */
  readonly canvas: HTMLCanvasElement;
  /** Resolves when the tick under way has ended. */
  pause(): Promise<void>;
  resume(): Promise<void>;
}

function settleInBrowser(options: PlayOptions): Settings {
  const canShare = globalThis.crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';
  const [seed] = crypto.getRandomValues(new Uint32Array(1));
  const cores = navigator.hardwareConcurrency || 2;
  const settings = settle(options, { transport: canShare ? 'shared' : 'copied', cores, seed });
  if (settings.transport === 'shared' && !canShare) {
    throw new GameError(
      'The transport "shared" needs a cross-origin isolated page, and this one is not.\n' +
        'Leave `transport` out to fall back to "copied", or send the headers with the plugin from \'stagecue/vite\'.',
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
export async function play(game: Game, options: PlayOptions): Promise<Engine> {
  schedule(checkGame('The first argument of play()', game));
  checkOptions('play()', options, [...RUN_OPTIONS, 'parent', 'worker', 'fit', 'paused', 'onError']);
  const settings = settleInBrowser(options);
  const screen = new Screen(options.parent, game.view, options.fit ?? 'natural');
  const showError = (error: Error): void => {
    console.error(error);
    screen.showError(error);
  };
  const worker = options.worker as () => Worker;
  const page = new Page({ game, settings, screen, worker, onError: options.onError ?? showError });
  try {
    await page.start(options.replay);
    if (!options.paused) await page.call('resume');
  } catch (error) {
    await page.stop();
    throw error;
  }
  const controls = createControls(page.call, settings, page.company, () => page.stop());
  // The keys that were down at that tick are not the ones that are down now.
  const goOn = (): void => {
    screen.hideError();
    page.input({ type: 'blur' });
  };
  return {
    ...controls,
    get canvas(): HTMLCanvasElement {
      return screen.canvas;
    },
    restore: (snapshot) => controls.restore(snapshot).then(goOn),
    rewind: (tick) => controls.rewind(tick).then(goOn),
    seek: (tick) => controls.seek(tick).then(() => screen.hideError()),
    pause: () => page.call('pause'),
    resume: () => page.call('resume'),
  };
}
