import type { InputFrame } from '../../src/input/frame.ts';

/** What the page, or `sim.keyboard`, reports. */
export type RawInput = { readonly type: 'keydown' | 'keyup'; readonly code: string } | { readonly type: 'blur' };

export interface InputTask {
  /** The keys that were down after the last tick. */
  readonly down: readonly string[];
  readonly events: readonly RawInput[];
}

export interface InputResult {
  readonly down: readonly string[];
  readonly frame: InputFrame;
}
