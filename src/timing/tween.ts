import { component } from '../definitions/component.ts';
import { bool, data, f64, ref } from '../definitions/field.ts';
import type { Timeline } from './timeline.ts';

/** For each `tween()` of a timeline that has begun, by its number, the values that it began at. */
export type Starts = Readonly<Record<number, readonly number[]>>;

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
