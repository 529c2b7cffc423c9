import { importChunk } from '../../../../src/chunks/import-chunk.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import { resolveBindings } from '../../../../src/core/input/bindings.ts';
import { MOUSE_CONTROLS, isPadControl } from '../../../../src/core/input/controls.ts';
import type { Conductor } from '../../../conductor/index.ts';
import type { RawInput } from '../../../protocol/input.ts';
import type { Call } from '../../../transports/calls.ts';
import type { Screen } from '../screen/screen.ts';
import { BindingsCopy } from './bindings-copy.ts';
import type { CallWatcher } from './call-watcher.ts';
import { connectedPads } from './connected-pads.ts';
import { forwardKeys } from './keyboard.ts';

export interface InputLink {
  readonly game: Game;
  readonly screen: Screen;
  /** Aborts when the engine stops. */
  readonly signal: AbortSignal;
  readonly call: Call<Conductor>;
  readonly calls: CallWatcher;
  send(event: RawInput): void;
}

export function loadPointerForwarding(): Promise<typeof import('./pointers.ts')> {
  return importChunk(() => import('./pointers.ts'), import.meta.url);
}

export function loadGamepadForwarding(): Promise<typeof import('./gamepads.ts')> {
  return importChunk(() => import('./gamepads.ts'), import.meta.url);
}

/** A game that binds no gamepad's control loads their code only once one is there. */
export function expectsGamepads({ input }: Game): boolean {
  return resolveBindings(input, []).some(({ control }) => isPadControl(control)) || connectedPads().length > 0;
}

/** Forwards the page's raw events. */
export async function forwardInput(link: InputLink): Promise<void> {
  const { send, signal } = link;
  let forgetPointers: (() => void) | undefined;
  const followPointers = async (): Promise<void> => {
    if (forgetPointers || !(link.game.input.pointer || bindings.binds(...MOUSE_CONTROLS))) return;
    const { forwardPointers } = await loadPointerForwarding();
    if (!signal.aborted) forgetPointers ??= forwardPointers(link, bindings);
  };
  // A player may bind a mouse button in a game that has none bound. If its script fails, the next refresh tries again.
  const bindings = new BindingsCopy(link, () => void followPointers().catch(() => undefined));
  forwardKeys(link, bindings);
  let setAway: ((away: boolean) => void) | undefined;
  const followGamepads = async (): Promise<void> => {
    const { forwardGamepads } = await loadGamepadForwarding();
    if (!signal.aborted) setAway ??= forwardGamepads(link);
  };
  addEventListener('gamepadconnected', () => void followGamepads().catch(() => undefined), { signal });
  const leave = (): void => {
    forgetPointers?.();
    setAway?.(true);
    send({ type: 'blur' });
  };
  addEventListener('blur', leave, { signal });
  addEventListener('focus', () => setAway?.(false), { signal });
  document.addEventListener('visibilitychange', () => (document.hidden ? leave() : setAway?.(false)), { signal });
  await Promise.all([followPointers(), expectsGamepads(link.game) && followGamepads()]);
}
