import type { Emission } from '../../src/core/definitions/event.ts';
import type { ActorState } from '../../src/core/record/actor-state.ts';
import type { Patch } from '../../src/core/values/patches.ts';
import type { Commands } from '../../src/core/world/commands.ts';
import type { QueueSize } from '../../src/core/world/queue-limits.ts';
import type { Strip } from '../../src/features/collisions/strips.ts';
import { isWorthMoving } from './cue.ts';

/** Which updater to run, and on which part of its selection. */
export type UpdaterTask = readonly [updater: number, from: number, to: number, more?: SubsystemTask, rerun?: true];

/** What more one of the game's actors is told. */
export interface SubsystemTask {
  readonly scene: string;
  /** Whether it is to save its state, and not only note what it did. */
  readonly save: boolean;
  /** Present if what its worker holds is not what the world does. */
  readonly memory?: ActorState | null;
  /** In place of that, if the world's is what the worker held this many runs ago. */
  readonly back?: number;
  /** Whether the conductor keeps recent ticks, to roll back to. */
  readonly mayGoBack: boolean;
}

export const MOST_RUNS_BACK = 64;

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

/** Each is a copy that the run made for its answer, or lies in shared memory. */
export function transferablesOf({ commands, touches, kept }: UpdaterResult = {}): ArrayBuffer[] {
  const saved = kept && 'saved' in kept && kept.saved instanceof Uint8Array ? kept.saved : undefined;
  return [commands?.stream, touches, saved].flatMap((array) =>
    array?.buffer instanceof ArrayBuffer && isWorthMoving(array) ? array.buffer : [],
  );
}

/** The keys of the members of each side of each `contacts(A, B)`, or nothing if one reads them all. */
export type WantedKeys = readonly (readonly [string, string])[] | undefined;

/** `output` is the key of the block that takes the touches found. The counts are those of the selections fed. */
export interface BodyTask {
  readonly scene: string;
  readonly bodies: number;
  readonly others: number;
  readonly wanted: WantedKeys;
  readonly output: string;
}

export type BroadphaseTask =
  /** Moves all bodies, by today's rules or by those of an old recording, whose solver must first be loaded. */
  | ({ readonly type: 'solve' | 'solveAsBefore' } & BodyTask)
  | { readonly type: 'loadOldSolver' }
  /** Gives where the bodies of one strip go, and then their touches. */
  | ({ readonly type: 'solveStrip'; readonly strip: Strip } & BodyTask)
  /** Moves the bodies as the strips say, and gives a count of -1. If they disagree, it is a `solve`. */
  | ({ readonly type: 'joinStrips'; readonly strips: readonly Strip[]; readonly results: readonly string[] } & BodyTask)
  | { readonly type: 'insert'; readonly scene: string; readonly count: number; readonly strip: Strip }
  | { readonly type: 'pairs'; readonly wanted: WantedKeys; readonly output: string };

/** What a job found, if its output block was too short for it. */
export type BroadphaseResult = Float32Array | undefined;
