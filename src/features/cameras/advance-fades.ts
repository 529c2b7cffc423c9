import { checkEmission } from '../../core/definitions/event.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import { emissionFor } from '../timing/self-in-payload.ts';
import { checkSeconds, wholeTicks } from '../timing/ticks.ts';
import type { Fade } from './fade.ts';

/** Runs every fade, or every flash, for a tick. */
export function advanceFades(context: StepContext, fade: typeof Fade): void {
  const { seconds, progress, to, despawn, event: events } = context.read(fade);
  for (const e of context.entities) {
    if (progress[e] >= 1) continue;
    const ticks = wholeTicks(checkSeconds(`${fade.name}.seconds of entity ${e}`, seconds[e]), context.tickRate) || 1;
    // Counted in whole ticks, so that no error adds up.
    const passed = Math.round((progress[e] > 0 ? progress[e] : 0) * ticks) + 1;
    context.write(fade).progress[e] = Math.min(1, passed / ticks);
    if (passed < ticks) continue;
    const event = events.get(e);
    if (event) context.emit(emissionFor(checkEmission(fade.name, event), e));
    if (despawn[e]) context.despawn(e);
    else if (!(to[e] > 0)) context.remove(e, fade);
  }
}
