import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import type { Emission } from '../../core/definitions/event.ts';
import { bool, f64 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { advanceTimers } from './advance-timers.ts';

/**
 * Emits `event` after `seconds`, and then `repeat` more times. After the last it is removed, or with `despawn` its
 * entity is. `ticks` is how far the present period has come, and `fired` how many have ended.
 */
export const Timer = component('Timer', {
  seconds: f64(),
  repeat: f64(),
  event: data<Emission | null>(null),
  despawn: bool(),
  paused: bool(),
  ticks: f64(),
  fired: f64(),
});

feature('timers', {
  components: [Timer],
  steps: [{ phase: 'advance', each: [Timer], run: (context) => advanceTimers(context, Timer) }],
});
