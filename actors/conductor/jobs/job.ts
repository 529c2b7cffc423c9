import type { PatchedValue, Tree } from '../../../src/core/world/tree.ts';
import type { Addressee } from '../../transports/channel.ts';
import type { Feed } from '../../transports/feed.ts';

/** One cue's worth of a stage. */
export interface Job<Result = unknown> extends Addressee {
  /** The positions of the jobs that must be answered first. */
  readonly after?: readonly number[];
  /** Whether it can be prepared before those are received, if they are run before it on the same replica. */
  readonly canFollow?: () => boolean;
  /** The values that its result may patch, by key. */
  readonly patchable?: ReadonlyMap<string, PatchedValue>;
  /** Names what the actor needs, just before it is cued, and gives the task. */
  prepare(feed: Feed): unknown;
  receive(result: Result): void;
}

/** What the conductor does in one stage. */
export interface StageWork {
  /** The stage's jobs. With none, no message is sent. */
  open(): readonly Job[];
  /** Runs when every job is answered. */
  close?(): void;
}

/** Something that brings news from outside into the simulation, by setting some of the world's values. */
export interface TickSource {
  /** What it sets. Whatever `open` and its jobs set is recorded, and a replay sets the same without asking it. */
  readonly values: readonly Tree[];
  /** What the tick that is about to start has to wait for, if anything. */
  obstacle?(): Promise<unknown> | undefined;
  /** Sets what follows from the last tick if there is no news. It runs in a replay too. */
  quiet(): void;
  open(): readonly Job[];
  /** Acts on what has entered the tick, if anything has, whether just now or by the recording. */
  deliver?(): void;
}

/** The same job, with something to do once its result is in. */
export function thenCall(job: Job, then: () => void): Job {
  return {
    ...job,
    receive(result) {
      job.receive(result);
      then();
    },
  };
}
