import type { Stage } from '../../../machines/stages.ts';
import type { World } from '../../../src/core/world/world.ts';
import { Fault, GameError } from '../../../src/errors/errors.ts';
import type { Channels } from '../jobs/channels.ts';
import type { Trace } from '../jobs/trace.ts';
import type { Supervisors } from './supervisors.ts';

export interface RetryOptions {
  readonly world: Pick<World, 'tick'>;
  readonly supervisors: Supervisors;
  readonly channels: Pick<Channels, 'has'>;
  readonly trace: Trace;
  /** The stage that is running. */
  stage(): Stage | 'idle';
  /** Gives up the tick under way, and gives the function that runs it again. */
  suspend(): (() => void) | undefined;
  giveUp(error: Error): void;
}

/** Hands a failure to the supervisor of the actor to blame, and runs the tick again if that lets the game go on. */
export function retryTick(
  error: Error,
  { world, supervisors, channels, trace, stage, suspend, giveUp }: RetryOptions,
): void {
  const { actor } = error as Fault;
  // The conductor's own work would fail again in just the same way, and a mistake in what is drawn is still there.
  const hopeless = actor === 'conductor' || (actor === 'renderer' && error.cause instanceof GameError);
  if (!(error instanceof Fault) || actor === undefined || hopeless) return giveUp(error);
  const inBarrier = channels.has(actor);
  const { tick } = world;
  trace.note({ type: 'fault', tick, stage: stage(), actor, updater: error.updater });
  const retry = inBarrier ? suspend() : undefined;
  supervisors.fail(actor, error, tick, inBarrier);
  if (supervisors.stateOf(actor) !== 'givenUp') retry?.();
}
