import type { Feed } from '../transports/feed.ts';

/** One cue's worth of a stage. */
export interface Job<Result = unknown> {
  readonly actor: string;
  /** The updater that it runs, for errors. */
  readonly updater?: string;
  /** The positions of the jobs that must be answered first. */
  readonly after?: readonly number[];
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
