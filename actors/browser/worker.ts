import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { checkOptions } from '../../src/text/names.ts';
import { openDesk } from '../host/desk.ts';
import { checkExtension, createBrowserDesk, type LoadExtension } from './desk.ts';

export type { RendererExtension } from '../renderer/extension-types.ts';

export interface ServeOptions {
  /** Loads the game's own module for the renderer, in that worker alone: `() => import('./effects')`. */
  readonly renderer?: LoadExtension;
}

/** Makes this worker ready for whichever role the page gives it. Call it once, in the worker's script. */
export function serve(game: Game, options: ServeOptions = {}): void {
  if (!('WorkerGlobalScope' in globalThis)) {
    throw new GameError('serve() was called outside a worker.\nCall it in the script that `worker` of play() starts.');
  }
  checkOptions('serve()', options, ['renderer']);
  const desk = {
    ...createBrowserDesk(checkGame('The argument of serve()', game), checkExtension(options.renderer)),
    introduce: (name: string): void => void Object.defineProperty(self, 'name', { value: name, configurable: true }),
  };
  openDesk(desk, game, self as unknown as Worker);
}
