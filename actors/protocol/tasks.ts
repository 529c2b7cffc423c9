import type { Strip } from '../../src/collision/strips.ts';
import type { Emission } from '../../src/definitions/event.ts';
import type { Commands } from '../../src/world/commands.ts';
import type { Patch } from '../../src/world/patches.ts';

/** Which updater to run, and on which part of its selection. */
export type UpdaterTask = readonly [updater: number, from: number, to: number];

/** What a run did beside writing columns. */
export interface UpdaterResult {
  commands?: Commands;
  /** Patches to stores and `data` fields, by key. */
  patches?: [key: string, patches: Patch[]][];
  emissions?: Emission[];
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
