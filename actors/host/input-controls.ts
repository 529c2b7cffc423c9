import type { GivenFrame, InputFrame } from '../../src/input/frame.ts';
import type { Conductor } from '../conductor/index.ts';
import type { Call } from '../transports/calls.ts';

export interface InputControls {
  /** The input that the last tick had. */
  inputFrame(): Promise<InputFrame>;
  /** Supplies a tick's input in place of the devices'. For a past tick, the game is run again from there to now. */
  setInput(tick: number, frame: GivenFrame): Promise<void>;
}

export function createInputControls(call: Call<Conductor>): InputControls {
  return {
    inputFrame: () => call('inputFrame'),
    setInput: (tick, frame) => call('setInput', tick, frame),
  };
}
