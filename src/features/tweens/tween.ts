import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f64, ref } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { advanceTweens } from './advance-tweens.ts';
import type { Timeline } from './timeline.ts';
import type { Starts } from './tween-writer.ts';

/**
 * Plays a timeline on its own entity, or on `target`. At the end it is removed, or with `despawn` its entity is.
 * Remove it to cancel. `ticks` is how long it has played, and `starts` is the engine's.
 */
export const Tween = component('Tween', {
  play: data<Timeline | null>(null),
  target: ref(),
  despawn: bool(),
  paused: bool(),
  ticks: f64(),
  starts: data<Starts>({}),
});

feature('tweens', {
  components: [Tween],
  steps: [{ phase: 'advance', each: [Tween], run: (context) => advanceTweens(context, Tween) }],
});
