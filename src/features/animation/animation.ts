import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { f32, f64, u32 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import { hasBit } from '../../core/world/bits.ts';
import { nameId } from '../sprites/name-id.ts';

/** Plays an animation of the atlas that the entity's `Sprite` shows. */
export const Animation = builtIn(
  component('Animation', {
    /** The `nameId` of an animation. Another name starts from the beginning. The default plays every frame; 0, none. */
    name: u32(nameId('')),
    /** Seconds since it began. */
    time: f64(),
    speed: f32(1),
    /** Above 0, how many times it plays before it rests on its last frame, whatever the atlas says. */
    plays: u32(),
  }),
);

function advanceTimes({ entities, dt, read, write, past, pastMembers }: StepContext): void {
  const { name, speed } = read(Animation);
  const { name: pastName, time: pastTime } = past(Animation);
  const { time } = write(Animation);
  const had = pastMembers(Animation);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const seconds = time[e];
    // A time that the game set in this tick is shown as it is.
    if (seconds !== pastTime[e] || !hasBit(had, e)) continue;
    time[e] = name[e] === pastName[e] ? seconds + speed[e] * dt : 0;
  }
}

feature('animation', { components: [Animation], steps: [{ phase: 'finish', each: [Animation], run: advanceTimes }] });
