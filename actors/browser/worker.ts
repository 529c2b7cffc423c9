/**
 * For the script of a page's workers.
 * @module stagecue/worker
 */
import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { checkOptions } from '../../src/text/names.ts';
import { fingerprint, openDesk } from '../host/desk.ts';
import type { LoadExtension } from '../renderer/extension-types.ts';
import { checkExtension, createBrowserDesk, type WorkerDesk } from './desk.ts';
import { Children } from './nested/children.ts';
import { acceptHandOver } from './nested/hand-over.ts';
import { serveOnce } from './serve-once.ts';

export type { PixiExtension } from '../renderer/extension-types.ts';

export interface ServeOptions {
  /** Loads the game's own Pixi code, in the renderer's worker alone: `() => import('./effects')`. */
  readonly pixi?: LoadExtension;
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
    const scope = self as unknown as Worker;
    const children = new Children(fingerprint(game));
    const parent = acceptHandOver(scope, (control) => openDesk(desk, game, control));
    const desk: WorkerDesk = {
      ...createBrowserDesk(game, extension, undefined, (id) => children.portOf(id)),
      ...children.calls,
      performForParent: (role, actor) => desk.perform(role, actor, parent),
      introduce: (name) => void Object.defineProperty(self, 'name', { value: name, configurable: true }),
    };
    openDesk(desk, game, scope);
  });
}
