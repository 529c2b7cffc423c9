import { component } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import { bool, data, f64 } from '../definitions/field.ts';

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
