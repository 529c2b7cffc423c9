import type { Strip } from '../../src/collision/strips.ts';
import type { Emission } from '../../src/definitions/event.ts';
import type { Memory } from '../../src/record/memory.ts';
import type { Commands } from '../../src/world/commands.ts';
import type { Patch } from '../../src/world/patches.ts';
import type { QueueSize } from '../../src/world/queue-limits.ts';

/** Which updater to run, and on which part of its selection. */
export type UpdaterTask = readonly [updater: number, from: number, to: number, brief?: SubsystemBrief];

/** What more one of the game's actors is told. */
export interface SubsystemBrief {
  readonly scene: string;
  /** Whether it is to save its state, and not only note what it did. */
  readonly save: boolean;
  /** Present if what its worker holds is not what the world does. */
  readonly memory?: Memory | null;
}

/** What a run did beside writing columns. */
export interface UpdaterResult {
  commands?: Commands;
  /** Patches to stores and `data` fields, by key. */
  patches?: [key: string, patches: Patch[]][];
  emissions?: Emission[];
  /** Of the commands and the emissions, so that the limits hold for all ranges together. */
  queued?: QueueSize;
  /** The contacts that a physics actor reports. */
  touches?: Float32Array;
  kept?: { readonly saved: unknown } | { readonly note: unknown };
}

/** `output` is the key of the block that takes the touches found. The counts are those of the selections fed. */
export type BroadphaseTask =
  | {
      readonly type: 'solve';
      readonly scene: string;
      readonly bodies: number;
      readonly others: number;
      readonly output: string;
    }
  | { readonly type: 'insert'; readonly scene: string; readonly count: number; readonly strip: Strip }
  | { readonly type: 'pairs'; readonly output: string };

/** The touches, if the output block was too short for them. */
export type BroadphaseResult = Float32Array | undefined;
