import type { Stage } from '../../machines/stages.ts';
import type { Patch } from '../../src/core/values/patches.ts';
import type { ArrayKind, NumberArray } from '../../src/core/world/block.ts';
import type { ErrorData } from './errors.ts';
import type { WorkerFault } from './injection.ts';
import type { Replica } from './replica.ts';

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

/** Rows `from` up to `to` of a block, which lie in the cue's row buffer from byte `offset` on. */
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
  /** The rows after these are now zero. */
  readonly cleared?: boolean;
  /** The row buffer holds these rows on the way out. */
  readonly sent: boolean;
  /** The actor puts these rows in the row buffer on the way back. */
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
  injected?: WorkerFault;
  /** Asks for `workMs` in the answer. */
  timed?: boolean;
  /** Asks for a write to a read-only column to be caught. */
  guarded?: boolean;
  /** The memory in which later cues may be left. */
  mailbox?: Int32Array;
  updates?: Update[];
  slices?: Slice[];
  rowBuffer?: ArrayBuffer;
}

export interface Answer<Result = unknown> extends Moment {
  readonly job: number;
  result?: Result;
  error?: ErrorData;
  workMs?: number;
  rowBuffer?: ArrayBuffer;
}

/** An actor that takes part in the barrier. What it remembers between ticks must be only a cache. */
export interface CueHandler<Task = never, Result = unknown> {
  (cue: Cue<Task>, replica: Replica): Result;
  /** The memory of a result that the actor has no more use for, which then travels without a copy. */
  transferables?(result: Result): readonly Transferable[];
  /** Present if its cues come in batches. Gives a port on which they come one by one. */
  unbatch?(port: Port): Port;
}

/** Moving memory has a fixed cost, which is that of copying about this many bytes. */
const LEAST_MOVED = 16_384;

export function isWorthMoving({ byteLength }: ArrayBufferView): boolean {
  return byteLength >= LEAST_MOVED;
}

/** What cues and answers need of a `MessagePort`. A worker and its parent can stand in for one. */
export interface Port {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  onmessage: ((event: MessageEvent) => void) | null;
  close(): void;
}

/** How the conductor reaches a handler: a port, or the handler itself if it is on the same thread. */
export type Connection = Port | CueHandler;
