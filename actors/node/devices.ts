import { checkKeyCode } from '../../src/input/key-codes.ts';
import type { RawInput } from '../protocol/input.ts';

/** Stand-ins for a player's devices. What is done with them acts on the next tick. */
export interface EmulatedDevices {
  /** Keys by `KeyboardEvent.code`. */
  readonly keyboard: { down(code: string): void; up(code: string): void };
}

export function emulateDevices(send: (event: RawInput) => void): EmulatedDevices {
  const key = (type: 'keydown' | 'keyup') => (code: string) => {
    checkKeyCode('The keyboard', code);
    send({ type, code });
  };
  return { keyboard: { down: key('keydown'), up: key('keyup') } };
}
