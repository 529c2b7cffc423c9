import type { Game } from '../../../src/definitions/game.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { Call } from '../../transports/calls.ts';
import type { Screen } from '../screen.ts';
import { forwardKeys } from './keyboard.ts';

export interface InputLink {
  readonly game: Game;
  readonly screen: Screen;
  /** Aborts when the engine stops. */
  readonly signal: AbortSignal;
  readonly call: Call<Conductor>;
  send(event: RawInput): void;
}

/** Forwards the page's raw events. */
export function forwardInput({ game, send, signal }: InputLink): void {
  forwardKeys(game.input, send, signal);
}
