import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, f64, u32 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import { rateOf } from './rate.ts';

/** Plays a sound that can be changed as it plays, and stops when the entity loses this. It waits under an overlay. */
export const SoundEffect = builtIn(
  component('SoundEffect', {
    /** The `id` of a sound in the scene's `assets`. 0 is silent. Another starts from its beginning. */
    sound: u32(),
    /** Without it the sound plays once. To play it again, `add` the component again. */
    loop: bool(),
    volume: f32(1),
    rate: f32(1),
    /** From -1, left, to 1. It is added to the pan of its place. */
    pan: f32(),
    /** A key of `Volume`. */
    group: data('effects'),
    /** The seconds that it takes to fade in, and out when it is stopped. */
    fade: f32(),
    /** Above 0, it comes from the entity's `Transform`, and has faded to nothing at this distance from the camera. */
    range: f32(),
    /** The seconds of the file that have been played. It counts on past the file's end. Write it to jump. */
    position: f64(),
  }),
);

function advance({ entities, read, past, write, had, dt }: StepContext): void {
  const [now, before] = [read(SoundEffect), past(SoundEffect)];
  const { position } = write(SoundEffect);
  for (const e of entities) {
    // A tick is heard once it has ended, so what it has spawned or written is to be played from there.
    if (!had(e, SoundEffect) || position[e] !== before.position[e]) continue;
    position[e] = now.sound[e] === before.sound[e] ? position[e] + rateOf(before.rate[e]) * dt : 0;
  }
}

feature('sound effects', {
  components: [SoundEffect],
  steps: [{ phase: 'finish', each: [SoundEffect], run: advance }],
});
