import { startActor, type Actor } from '../../../src/core/updaters/actor.ts';
import { emulateDevices } from '../../protocol/devices.ts';
import type { RawInput } from '../../protocol/input.ts';

/** Starts one of the game's own sources of input, with devices that `send` their events. */
export async function startInputActor(
  actor: Actor,
  signal: AbortSignal,
  send: (event: RawInput) => void,
): Promise<void> {
  await startActor(actor, { signal, ...emulateDevices(send) });
}
