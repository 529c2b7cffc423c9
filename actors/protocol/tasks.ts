import type { Emission } from '../../src/definitions/event.ts';
import type { InputFrame } from '../../src/input/frame.ts';
import type { Commands } from '../../src/world/commands.ts';
import type { Patch } from '../../src/world/patches.ts';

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

/** Which updater to run, and on which part of its selection. */
export type UpdaterTask = readonly [updater: number, from: number, to: number];

/** What a run did beside writing columns. */
export interface UpdaterResult {
  commands?: Commands;
  /** Patches to stores and `data` fields, by key. */
  patches?: [key: string, patches: Patch[]][];
  emissions?: Emission[];
  scene?: string;
}

export type BroadphaseTask = { readonly type: 'insert'; readonly count: number } | { readonly type: 'pairs' };
