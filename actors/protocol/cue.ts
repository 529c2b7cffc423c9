import type { Stage } from '../../machines/stages.ts';
import type { ArrayKind, NumberArray } from '../../src/world/block.ts';
import type { Patch } from '../../src/world/patches.ts';
import type { ErrorData } from './errors.ts';
import type { Replica } from './replica.ts';
import type { Harm } from './sabotage.ts';

/** What a cue and its answer carry, so that a late or repeated answer is recognised. */
export interface Moment {
  readonly tick: number;
  readonly stage: Stage;
  /** Rises each time a tick is given up, and never falls. */
  readonly attempt: number;
}

export function isSameMoment(a: Moment, b: Moment): boolean {
  return a.tick === b.tick && a.stage === b.stage && a.attempt === b.attempt;
}

/** Rows `from` up to `to` of a block, which lie in the cue's parcel from byte `offset` on. */
export interface Slice {
  readonly key: string;
  readonly kind: ArrayKind;
  /** The length of the whole block. */
  readonly length: number;
  readonly from: number;
  readonly to: number;
  readonly offset: number;
  /** The block has moved to new memory, so the actor drops what it had. */
  readonly moved: boolean;
  /** The parcel holds these rows on the way out. */
  readonly sent: boolean;
  /** The actor puts these rows in the parcel on the way back. */
  readonly returned: boolean;
}

/** Brings one piece of an actor's replica up to date. */
export type Update =
  | { readonly key: string; readonly array: NumberArray }
  | { readonly key: string; readonly value: unknown }
  | { readonly key: string; readonly patches: readonly Patch[] };

export interface Cue<Task = unknown> extends Moment {
  /** Which of the stage's jobs this is. */
  readonly job: number;
  readonly task: Task;
  /** An injected fault, done to the worker once the job has had its effect. */
  harm?: Harm;
  /** Asks for `workMs` in the answer. */
  timed?: boolean;
  /** Asks for a write to a read-only column to be caught. */
  guarded?: boolean;
  updates?: Update[];
  slices?: Slice[];
  parcel?: ArrayBuffer;
}

export interface Answer<Result = unknown> extends Moment {
  readonly job: number;
  result?: Result;
  error?: ErrorData;
  workMs?: number;
  parcel?: ArrayBuffer;
}

/** An actor that takes part in the barrier. What it remembers between ticks must be only a cache. */
export type Performer<Task = never, Result = unknown> = (cue: Cue<Task>, replica: Replica) => Result;

/** What cues and answers need of a `MessagePort`. A worker and its parent can stand in for one. */
export interface Port {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  onmessage: ((event: MessageEvent) => void) | null;
  close(): void;
}

/** How the conductor reaches a performer: a port, or the performer itself if it is on the same thread. */
export type Connection = Port | Performer;
