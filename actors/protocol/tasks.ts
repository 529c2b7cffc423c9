import type { Emission } from '../../src/core/definitions/event.ts';
import type { ActorState } from '../../src/core/record/actor-state.ts';
import type { Patch } from '../../src/core/values/patches.ts';
import type { Commands } from '../../src/core/world/commands.ts';
import type { QueueSize } from '../../src/core/world/queue-limits.ts';
import type { Strip } from '../../src/features/collisions/strips.ts';
import { isWorthMoving } from './cue.ts';

/** Which updater to run, and on which part of its selection. */
export type UpdaterTask = readonly [updater: number, from: number, to: number, more?: SubsystemTask];

/** What more one of the game's actors is told. */
export interface SubsystemTask {
  readonly scene: string;
  /** Whether it is to save its state, and not only note what it did. */
  readonly save: boolean;
  /** Present if what its worker holds is not what the world does. */
  readonly memory?: ActorState | null;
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

/** Each is a copy that the run made for its answer. */
export function transferablesOf({ commands, touches, kept }: UpdaterResult = {}): ArrayBuffer[] {
  const saved = kept && 'saved' in kept && kept.saved instanceof Uint8Array ? kept.saved : undefined;
  return [commands?.stream, touches, saved].flatMap((array) =>
    array && isWorthMoving(array) ? (array.buffer as ArrayBuffer) : [],
  );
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
