import { checkEmission, type Emission } from '../definitions/event.ts';
import type { Column } from '../world/column.ts';
import type { DataRows } from '../world/patches.ts';
import type { Tree } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { Announcements } from './announcements.ts';
import { SLACK, checkRepeat, checkSeconds } from './ticks.ts';
import { Timer } from './timer.ts';

/** Bounds how often one timer can fire in a tick. */
const SHORTEST_SECONDS = 0.001;

function periodOf(seconds: number, tickRate: number): number {
  if (seconds === 0) return 1;
  const ticks = Math.max(seconds, SHORTEST_SECONDS) * tickRate;
  const whole = Math.round(ticks);
  return Math.abs(ticks - whole) < SLACK ? whole : ticks;
}

/** Makes the built-in step that runs every `Timer` for a tick. */
export function createTimerStep(world: World, tickRate: number): () => void {
  const table = world.table(Timer);
  const timers = world.selection([Timer]);
  const events = table.storage<Tree<DataRows>>('event');
  const columns = ['ticks', 'fired', 'seconds', 'repeat', 'paused', 'despawn'].map((name) =>
    table.storage<Column>(name),
  );
  return () => {
    const { count, list } = timers.refresh();
    if (count === 0) return;
    const [ticks, fired, seconds, repeat, paused, despawn] = columns.map(({ now }) => now.array);
    for (const column of columns.slice(0, 2)) column.markWritten();
    const announcements = new Announcements();
    for (let index = 0; index < count; index++) {
      const e = list.array[index];
      if (paused[e]) continue;
      if (!(seconds[e] >= 0 && seconds[e] < Infinity)) checkSeconds(`Timer.seconds of entity ${e}`, seconds[e]);
      const period = periodOf(seconds[e], tickRate);
      // A period that was cut to less than has passed ends once, not in a burst.
      ticks[e] = ticks[e] < period ? ticks[e] + 1 : period;
      while (ticks[e] >= period - SLACK) {
        // The part of a tick that is left over counts towards the next period, so there is no drift.
        ticks[e] -= period;
        const event = events.now.value.get(e) as Emission | null | undefined;
        if (event) announcements.add(checkEmission('Timer', event), e);
        if (!(repeat[e] >= 0)) checkRepeat(`Timer.repeat of entity ${e}`, repeat[e]);
        if (++fired[e] <= repeat[e]) continue;
        if (despawn[e]) world.despawn(e);
        else table.clear(e);
        break;
      }
    }
    announcements.publish(world);
  };
}
