import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { openDesk } from '../host/desk.ts';
import { createBrowserDesk } from './desk.ts';

/** Makes this worker ready for whichever role the page gives it. Call it once, in the worker's script. */
export function serve(game: Game): void {
  if (!('WorkerGlobalScope' in globalThis)) {
    throw new GameError('serve() was called outside a worker.\nCall it in the script that `worker` of play() starts.');
  }
  const desk = {
    ...createBrowserDesk(checkGame('The argument of serve()', game)),
    introduce: (name: string): void => void Object.defineProperty(self, 'name', { value: name, configurable: true }),
  };
  openDesk(desk, game, self as unknown as Worker);
}
