import { component } from '../definitions/component.ts';
import { f32 } from '../definitions/field.ts';

/** Where an entity is, in pixels with y pointing down. `rotation` is in radians, clockwise. */
export const Transform = component('Transform', {
  x: f32(),
  y: f32(),
  rotation: f32(),
  scaleX: f32(1),
  scaleY: f32(1),
});

/** Pixels a second, added to `Transform` at the end of the `update` stage. */
export const Velocity = component('Velocity', { x: f32(), y: f32() });
