import { MAX_DELAY_MS } from '../../../protocol/settings.ts';
import type { Call } from '../../../transports/calls.ts';
import type { WorkerApi } from '../../workers/worker-api.ts';
import type { WorkerPool } from '../../workers/worker-pool.ts';

const CHECKS = 4;

/**
 * Pings every worker until `signal` aborts, since a browser says nothing of one that hangs or closes itself.
 * Like the conductor's watchdog it counts its own checks, so a suspended tab is not taken for a hang.
 */
export function detectHungWorkers(
  pool: Pick<WorkerPool<WorkerApi>, 'listening'>,
  deadlineMs: number,
  lost: (actor: string) => void,
  signal: AbortSignal,
): void {
  const unanswered = new Map<Call<WorkerApi>, number>();
  const check = (actor: string, call: Call<WorkerApi>): void => {
    const checks = unanswered.get(call);
    unanswered.set(call, (checks ?? 0) + 1);
    const answered = (): void => void unanswered.delete(call);
    if (checks === undefined) call('ping').then(answered, answered);
    // One check more than the conductor allows, so that it is the one to name an updater that hangs in a cue.
    else if (checks === CHECKS + 2) lost(actor);
  };
  const timer = setInterval(
    () => {
      for (const [actor, call] of pool.listening) check(actor, call);
    },
    Math.min(deadlineMs / CHECKS, MAX_DELAY_MS),
  );
  signal.addEventListener('abort', () => clearInterval(timer));
}
