import type { Emission } from '../definitions/event.ts';
import type { GivenFrame } from '../input/frame.ts';
import type { Checkpoint } from './checkpoint.ts';

/** All that enters one tick from outside. A tick into which nothing new does has no entry. */
export interface TickInput {
  /** The engine's values that were set: the input frame, the devices' state. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** A frame supplied in place of the devices'. */
  readonly frame?: GivenFrame;
  readonly events?: readonly Emission[];
  /** The updaters switched off from this tick on. */
  readonly off?: readonly string[];
}

/** What the state was when a tick was about to begin: its hash, and a short one for each piece. */
export interface Mark {
  readonly hash: string;
  readonly pieces: Readonly<Record<string, number>>;
}

/** A stretch of a game. A recording is one of these. */
export interface Recording {
  /** The version of the rules that it was made under. */
  readonly rules: number;
  readonly seed: number;
  /** Where it starts, unless that is the first scene's setup. */
  readonly start: Checkpoint | null;
  /** The first tick whose input it does not hold. */
  readonly end: number;
  readonly inputs: readonly (readonly [tick: number, input: TickInput])[];
  readonly marks: readonly (readonly [tick: number, mark: Mark])[];
  /** The state at its last mark, to tell a replay that ends differently just how. */
  readonly last: Checkpoint | null;
}
