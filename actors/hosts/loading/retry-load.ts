import { GameError } from '../../../src/errors/errors.ts';
import { messageOf } from '../../../src/formats/reading/file-error.ts';
import type { Call } from '../../transports/calls.ts';
import type { WorkerApi } from '../workers/worker-api.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';

const TRIES = 5;

/**
 * Loads an asset again, in a new worker, if the loader dies or hangs over it. A file that fails is no such case: that
 * is an outcome, and the game decides with `retryLoading()`.
 */
export async function retryLoad<Api extends WorkerApi, T>(
  pool: WorkerPool<Api>,
  load: (loader: Call<Api>) => Promise<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    // Its supervisor may replace the very worker that is starting.
    const loader = await pool.reach('loader').catch(() => pool.reach('loader'));
    try {
      await pool.starting('loader', (loader as Call<WorkerApi>)('startLoading'));
      return await load(loader);
    } catch (error) {
      // The loader answered, to say that its script did not come.
      if (error instanceof GameError) throw error;
      if (tries === TRIES) throw new Error(`the loader failed each time (${messageOf(error)})`, { cause: error });
      if (pool.listening.get('loader') === loader) pool.end('loader');
    }
  }
}
