import type { Game } from '../../../../src/core/game/game.ts';
import type { Conductor } from '../../../conductor/index.ts';
import type { RawInput } from '../../../protocol/input.ts';
import type { Call } from '../../../transports/calls.ts';
import type { Screen } from '../screen/screen.ts';
import { BindingsCopy } from './bindings-copy.ts';
import { forwardGamepads } from './gamepads.ts';
import { forwardKeys } from './keyboard.ts';
import { forwardPointers } from './pointers.ts';

export interface InputLink {
  readonly game: Game;
  readonly screen: Screen;
  /** Aborts when the engine stops. */
  readonly signal: AbortSignal;
  readonly call: Call<Conductor>;
  send(event: RawInput): void;
}

/** Forwards the page's raw events. */
export function forwardInput(link: InputLink): void {
  const { send, signal } = link;
  const bindings = new BindingsCopy(link);
  forwardKeys(link, bindings);
  const forgetPointers = forwardPointers(link, bindings);
  const setAway = forwardGamepads(link);
  const leave = (): void => {
    forgetPointers();
    setAway(true);
    send({ type: 'blur' });
  };
  addEventListener('blur', leave, { signal });
  addEventListener('focus', () => setAway(false), { signal });
  document.addEventListener('visibilitychange', () => (document.hidden ? leave() : setAway(false)), { signal });
}
