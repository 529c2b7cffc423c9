import { Animation } from '../components/animation.ts';
import { hasBit } from '../world/bits.ts';
import type { Column } from '../world/column.ts';
import type { Selection } from '../world/selection.ts';
import { usedTable } from '../world/used-table.ts';
import type { World } from '../world/world.ts';

/** Makes the built-in step that advances `Animation.time`. It belongs after the last change of a tick. */
export function createAnimationStep(world: World, dt: number): () => void {
  let playing: Selection | undefined;
  return () => {
    const table = usedTable(world, Animation);
    if (!table) return;
    const { count, list } = (playing ??= world.selection([Animation])).refresh();
    if (count === 0) return;
    const name = table.storage<Column<'u32'>>('name');
    const time = table.storage<Column<'f64'>>('time');
    const speed = table.storage<Column<'f32'>>('speed').now.array;
    const [names, pastNames, times, pastTimes] = [name.now.array, name.past.array, time.now.array, time.past.array];
    const had = table.members.past.array;
    for (let index = 0; index < count; index++) {
      const e = list.array[index];
      // A time that the game set in this tick is shown as it is.
      if (!hasBit(had, e) || times[e] !== pastTimes[e]) continue;
      times[e] = names[e] === pastNames[e] ? times[e] + speed[e] * dt : 0;
    }
    time.markWritten();
  };
}
