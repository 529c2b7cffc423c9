import { reserved } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { f32 } from '../../core/definitions/field.ts';

/** Where an entity is, in pixels with y pointing down. `rotation` is in radians, clockwise. */
export const Transform = reserved(
  component('Transform', {
    x: f32(),
    y: f32(),
    rotation: f32(),
    scaleX: f32(1),
    scaleY: f32(1),
  }),
);
