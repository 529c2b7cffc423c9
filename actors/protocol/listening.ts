import type { Patch } from '../../src/core/values/patches.ts';

/** What a host has listeners for. */
export interface Interests {
  readonly events: readonly string[];
  /** Each with the value that it has while the game has not touched it. */
  readonly stores: readonly (readonly [name: string, initial: object])[];
}

/** What a host's listeners are to hear. */
export interface News {
  /** The next tick. */
  readonly tick: number;
  /** The patches lead from the value that was last told. */
  readonly stores: readonly (readonly [name: string, patches: readonly Patch[]])[];
  /** Those of the tick that has just ended, in the order emitted. */
  readonly events: readonly (readonly [name: string, payload: unknown])[];
}
