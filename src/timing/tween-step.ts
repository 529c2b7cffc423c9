import type { Entity } from '../definitions/entity.ts';
import type { Column } from '../world/column.ts';
import type { DataRows } from '../world/patches.ts';
import { follow } from '../world/reference.ts';
import type { Tree } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { layOut, type Playable } from './playable.ts';
import { checkTimeline, type Timeline } from './timeline.ts';
import { TweenHead } from './tween-head.ts';
import { Tween, type Starts } from './tween.ts';

/** Makes the built-in step that plays every `Tween` for a tick. */
export function createTweenStep(world: World, tickRate: number): () => void {
  const table = world.table(Tween);
  const tweens = world.selection([Tween]);
  const [timelines, starts] = ['play', 'starts'].map((name) => table.storage<Tree<DataRows>>(name).now);
  const columns = ['ticks', 'target', 'paused', 'despawn'].map((name) => table.storage<Column>(name));
  // Stored timelines are frozen, so one that is changed is a new key.
  const laidOut = new WeakMap<Timeline, Playable>();

  const playableOf = (e: Entity): Playable => {
    const timeline = timelines.value.get(e) as Timeline;
    let playable = laidOut.get(timeline);
    if (!playable) {
      playable = layOut(checkTimeline(`Tween.play of entity ${e}`, timeline), tickRate);
      laidOut.set(timeline, playable);
    }
    return playable;
  };

  return () => {
    const { count, list } = tweens.refresh();
    if (count === 0) return;
    const [ticks, targets, paused, despawn] = columns.map(({ now }) => now.array);
    columns[0].markWritten();
    const generations = world.slots.generations.now.array;
    const head = new TweenHead(world);
    const ended: Entity[] = [];
    for (let index = 0; index < count; index++) {
      const e = list.array[index];
      const target = targets[e] === 0 ? e : follow(generations, targets[e]);
      if (target === null) ended.push(e);
      if (target === null || paused[e]) continue;
      const playable = playableOf(e);
      const before = starts.value.get(e) as Starts;
      head.target = target;
      head.starts = before;
      ticks[e] = Math.floor(ticks[e]) + 1;
      playable.play(head, ticks[e]);
      if (ticks[e] >= playable.length) ended.push(e);
      else if (head.starts !== before) starts.patch([{ op: 'replace', path: [e], value: head.starts }]);
    }
    // Only now, so that whether a tween finds its target does not hang on which has the lower number.
    for (const e of ended) {
      if (despawn[e]) world.despawn(e);
      else table.clear(e);
    }
    head.announcements.publish(world);
  };
}
