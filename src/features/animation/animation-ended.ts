import { event } from '../../core/definitions/event.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import { Sprite } from '../sprites/sprite.ts';
import { Animation } from './animation.ts';
import { SequenceCache } from './sequence-cache.ts';

/** Emitted once for each animation that ends. `name` is its `nameId`, as in `Animation.name`. */
export const AnimationEnded = event<{ entity: Entity; name: number }>('stagecue.AnimationEnded');

/** It keeps nothing, and so is in no hash: an animation ends in the tick in which its time passes an end. */
function emitEnds(context: StepContext): void {
  const { entities, read, past, pastMembers, emit, isRead } = context;
  if (!isRead(AnimationEnded)) return;
  const { name, time, speed, plays } = read(Animation);
  const { image } = read(Sprite);
  const { name: pastName, time: pastTime, plays: pastPlays } = past(Animation);
  const { image: pastImage } = past(Sprite);
  const had = pastMembers(Animation);
  const sequences = new SequenceCache(context);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const sequence = sequences.find(image[e] | 0, name[e] | 0);
    const end = speed[e] < 0 ? -1 : 1;
    if (sequence === undefined || sequence.restAt(time[e] * 1000, plays[e]) !== end) continue;
    if (name[e] === pastName[e] && hasBit(had, e)) {
      const earlier = image[e] === pastImage[e] ? sequence : sequences.find(pastImage[e], name[e]);
      if (earlier?.restAt(pastTime[e] * 1000, pastPlays[e]) === end) continue;
    }
    emit(AnimationEnded({ entity: e, name: name[e] }));
  }
}

// Steps run in the order of their features' names, so this follows "animation" and precedes "animation queues".
feature('animation ends', {
  components: [Animation],
  steps: [{ phase: 'finish', each: [Sprite, Animation], run: emitEnds }],
});
