import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { layOut, type Playable } from './playable.ts';
import { checkTimeline, type Timeline } from './timeline.ts';
import { TweenWriter } from './tween-writer.ts';
import type { Tween } from './tween.ts';

/** Stored timelines are frozen, so one that is changed is a new key. Games with other tick rates may share one. */
const laidOut = new WeakMap<Timeline, { readonly tickRate: number; readonly playable: Playable }>();

function playableOf(timeline: Timeline, entity: Entity, tickRate: number): Playable {
  const known = laidOut.get(timeline);
  if (known?.tickRate === tickRate) return known.playable;
  const playable = layOut(checkTimeline(`Tween.play of entity ${entity}`, timeline), tickRate);
  laidOut.set(timeline, { tickRate, playable });
  return playable;
}

/** Plays every tween for a tick. */
export function advanceTweens(context: StepContext, tween: typeof Tween): void {
  const { entities, tickRate } = context;
  const { ticks, starts } = context.write(tween);
  const { play, target: targets, paused, despawn } = context.read(tween);
  const writer = new TweenWriter(context);
  const ended: Entity[] = [];
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const target = targets.isSet(e) ? targets.get(e) : e;
    if (target === null) ended.push(e);
    if (target === null || paused[e]) continue;
    const playable = playableOf(play.get(e) as Timeline, e, tickRate);
    const before = starts.get(e);
    writer.target = target;
    writer.starts = before;
    ticks[e] = Math.floor(ticks[e]) + 1;
    playable.play(writer, ticks[e]);
    if (ticks[e] >= playable.length) ended.push(e);
    else if (writer.starts !== before) starts.set(e, writer.starts);
  }
  // Only now, so that whether a tween finds its target does not hang on which has the lower number.
  for (const e of ended) {
    if (despawn[e]) context.despawn(e);
    else context.remove(e, tween);
  }
}
