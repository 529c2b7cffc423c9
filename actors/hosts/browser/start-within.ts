import { Fault } from '../../../src/errors/errors.ts';
import type { Call } from '../../transports/calls.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import type { BrowserApi } from './worker-api.ts';

/** A part of an actor's start, which may take `patience` start deadlines if it waits on other such parts. */
export async function startWithin<T>(
  pool: WorkerPool<BrowserApi>,
  actor: string,
  work: (call: Call<BrowserApi>) => Promise<T>,
  patience: number = 1,
): Promise<T> {
  const late = (limit: number): Error =>
    new Fault(
      `The ${actor} did not start within ${limit} ms.\n` +
        "Look for an endless loop in the first scene's setup, or raise `startDeadlineMs` for a slow connection.",
      { actor },
    );
  return pool.deadlines.within(work(await pool.reach(actor)), late, patience);
}
