import type { Stage } from '../../machines/stages.ts';

/** The states of `engineMachine`. */
export type EngineState =
  | 'booting'
  | 'loading'
  | 'paused'
  | 'running'
  | 'pausing'
  | 'steppingTicks'
  | 'steppingStage'
  | 'faulted'
  | 'stopping'
  | 'stopped'
  | 'failedToStart';

/** A failure that the engine has come through. */
export interface Recovery {
  readonly actor: string;
  readonly tick: number;
  readonly message: string;
}

/** Where an engine is. */
export interface Status {
  readonly state: EngineState;
  /** The stage that is running or has just run, and `'idle'` between ticks. */
  readonly stage: Stage | 'idle';
  /** How many ticks have ended, which is also the number of the next. */
  readonly tick: number;
  readonly scene: string;
  /** The scenes that are open over it, the topmost last. */
  readonly overlays: readonly string[];
  readonly seed: number;
  /** How long recent ticks took, in milliseconds. */
  readonly tickMs: number;
  /** The ticks that `seek` can reach. Up to `last`, input comes from the recording. */
  readonly kept: { readonly first: number; readonly last: number };
  /** How many workers have been replaced, and the latest failures that caused it. */
  readonly restarts: number;
  readonly recoveries: readonly Recovery[];
  /** The updaters that were switched off for failing again and again. */
  readonly switchedOff: readonly string[];
}
