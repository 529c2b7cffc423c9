/**
 * For the script of a page's workers.
 * @module stagecue/worker
 */
import { checkGame, type Game } from '../../../src/core/game/game.ts';
import { checkOptions } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { callDirectly, callLater, type Call } from '../../transports/calls.ts';
import type { LoadExtension } from '../../renderer/pixi/extension-types.ts';
import { fingerprint, offerWorkerApi } from '../workers/worker-api.ts';
import { checkExtension, createBrowserApi, type BrowserWorkerApi } from './worker-api.ts';
import type { ChildCalls, ChildWorkers } from './workers/child-workers.ts';
import { acceptHandOver } from './workers/control-port.ts';
import { loadWebKitWorkers } from './workers/load-webkit-workers.ts';
import { serveOnce } from './workers/serve-once.ts';

export type { PixiExtension, PixiFields, PixiPane, PixiStage } from '../../renderer/pixi/extension-types.ts';

/** The options of `serve`. */
export interface ServeOptions {
  /** Loads the game's own Pixi code, in the renderer's worker alone: `() => import('./effects')`. */
  readonly pixi?: LoadExtension;
}

function warnOfLateFeature(name: string): void {
  console.warn(
    `The feature "${name}" came with an import() after the game had started, so the conductor and the renderer lack it.\n` +
      "Import one of its components in the game's own file too, and name it there, as in an actor's `uses`.",
  );
}

/** Makes this worker ready for whichever role the page gives it. Call it once, in the worker's script. */
export function serve(game: Game, options: ServeOptions = {}): void {
  if (!('WorkerGlobalScope' in globalThis)) {
    throw new GameError('serve() was called outside a worker.\nCall it in the script that `worker` of play() starts.');
  }
  checkOptions('serve()', options, ['pixi']);
  checkGame('The argument of serve()', game);
  const extension = checkExtension(options.pixi);
  serveOnce(() => {
    game.registry.onLateFeature = warnOfLateFeature;
    const scope = self as unknown as Worker;
    const { name } = self;
    let children: ChildWorkers;
    // Every call waits on one promise, which keeps them in order.
    let loading: Promise<Call<ChildCalls>> | undefined;
    const loadChildren = (): Promise<Call<ChildCalls>> =>
      (loading ??= loadWebKitWorkers().then(
        ({ ChildWorkers }) => callDirectly((children = new ChildWorkers(name, fingerprint(game))).calls),
        (error: Error) => ((loading = undefined), Promise.reject(error)),
      ));
    const parent = acceptHandOver(scope, (control) => offerWorkerApi(api, game, control));
    const api: BrowserWorkerApi = {
      ...createBrowserApi(game, extension, undefined, (id) => children.portOf(id)),
      children: callLater(loadChildren),
      answerParent: (role, actor) => api.answerCues(role, actor, parent),
      introduce: (name) => void Object.defineProperty(self, 'name', { value: name, configurable: true }),
    };
    offerWorkerApi(api, game, scope);
  });
}
