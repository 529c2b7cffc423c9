import { component } from '../../core/definitions/component.ts';
import { bool, f64, u32 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { Sprite } from '../sprites/sprite.ts';
import { Animation } from './animation.ts';
import { SequenceCache } from './sequence-cache.ts';

/** Where the entity's `Animation` stood as the last tick ended, which is what was drawn. The engine sets every field. */
export const AnimationProgress = component('AnimationProgress', {
  /** The `nameId` of the animation that the rest is about. 0 until a tick has ended. */
  name: u32(),
  /** Which of the animation's frames is shown, from 0. */
  frame: u32(),
  /** How many it has. */
  frames: u32(),
  /** The seconds that one play takes at a speed of 1. */
  length: f64(),
  /** How many plays lie before the present one. */
  loops: f64(),
  /** Whether that tick went on to another frame, play or animation. */
  changed: bool(),
  /** Whether it rests at its end. */
  ended: bool(),
});

function measure(context: StepContext, chosen: ArrayLike<Entity>, tickEnds: boolean): void {
  const { read, write } = context;
  const { name, time, speed, plays } = read(Animation);
  const { image } = read(Sprite);
  const { name: shown, frame, frames, length, loops, changed, ended } = write(AnimationProgress);
  const sequences = new SequenceCache(context);
  for (let index = 0; index < chosen.length; index++) {
    const e = chosen[index];
    const sequence = sequences.find(image[e], name[e]);
    const ms = time[e] * 1000;
    const place = sequence?.indexAt(ms, plays[e]) ?? 0;
    const play = sequence?.playAt(ms, plays[e]) ?? 0;
    if (tickEnds) {
      changed[e] = Number(shown[e] !== name[e] || frame[e] !== place || loops[e] !== play);
      shown[e] = name[e];
    }
    frame[e] = place;
    frames[e] = sequence?.count ?? 0;
    length[e] = (sequence?.length ?? 0) / 1000;
    loops[e] = play;
    ended[e] = Number(sequence?.restAt(ms, plays[e]) === (speed[e] < 0 ? -1 : 1));
  }
}

/** Fills in new rows at once, so that the first updater to see one finds its length. */
function measureNew(context: StepContext): void {
  const { entities } = context;
  const { name } = context.read(AnimationProgress);
  const fresh: Entity[] = [];
  for (let index = 0; index < entities.length; index++) if (name[entities[index]] === 0) fresh.push(entities[index]);
  if (fresh.length > 0) measure(context, fresh, false);
}

const each = [AnimationProgress, Sprite, Animation];

// Steps run in the order of their features' names, so this follows "animation queues".
feature('animation readings', {
  components: [AnimationProgress],
  steps: [
    { phase: 'place', each, run: measureNew },
    { phase: 'finish', each, run: (context) => measure(context, context.entities, true) },
  ],
});
