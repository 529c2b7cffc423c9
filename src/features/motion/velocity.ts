import { reserved } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { f32 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import { Transform } from '../transform/transform.ts';
import { advanceAxis } from './advance-axis.ts';

/** Pixels a second, added to `Transform` at the end of the `update` stage. */
export const Velocity = reserved(component('Velocity', { x: f32(), y: f32() }));

function move({ entities, dt, read, write }: StepContext): void {
  const [at, velocity] = [write(Transform), read(Velocity)];
  for (const axis of ['x', 'y'] as const) {
    advanceAxis(at[axis] as Float32Array, velocity[axis] as Float32Array, entities as Uint32Array, dt);
  }
}

export const motion = feature('motion', {
  components: [Velocity],
  steps: [{ phase: 'move', each: [Transform, Velocity], sparesMoved: true, run: move }],
});
