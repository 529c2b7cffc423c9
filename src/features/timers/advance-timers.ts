import { checkEmission } from '../../core/definitions/event.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import { emissionFor } from '../timing/self-in-payload.ts';
import { SLACK, checkRepeat, checkSeconds } from '../timing/ticks.ts';
import type { Timer } from './timer.ts';

/** Bounds how often one timer can fire in a tick. */
const SHORTEST_SECONDS = 0.001;

function periodOf(seconds: number, tickRate: number): number {
  if (seconds === 0) return 1;
  const ticks = Math.max(seconds, SHORTEST_SECONDS) * tickRate;
  const whole = Math.round(ticks);
  return Math.abs(ticks - whole) < SLACK ? whole : ticks;
}

/** Runs every timer for a tick. */
export function advanceTimers(context: StepContext, timer: typeof Timer): void {
  const { entities, tickRate } = context;
  const { ticks, fired } = context.write(timer);
  const { seconds, repeat, paused, despawn, event: events } = context.read(timer);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    if (paused[e]) continue;
    if (!(seconds[e] >= 0 && seconds[e] < Infinity)) checkSeconds(`Timer.seconds of entity ${e}`, seconds[e]);
    const period = periodOf(seconds[e], tickRate);
    // A period that was cut to less than has passed ends once, not in a burst.
    ticks[e] = ticks[e] < period ? ticks[e] + 1 : period;
    while (ticks[e] >= period - SLACK) {
      // The part of a tick that is left over counts towards the next period, so there is no drift.
      ticks[e] -= period;
      const event = events.get(e);
      if (event) context.emit(emissionFor(checkEmission('Timer', event), e));
      if (!(repeat[e] >= 0)) checkRepeat(`Timer.repeat of entity ${e}`, repeat[e]);
      if (++fired[e] <= repeat[e]) continue;
      if (despawn[e]) context.despawn(e);
      else context.remove(e, timer);
      break;
    }
  }
}
