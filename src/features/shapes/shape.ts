import { component } from '../../core/definitions/component.ts';
import { f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { Blend } from '../drawing/blend.ts';
import { defineLook } from '../drawing/look.ts';

/**
 * A flat shape centred on the `Transform`: a rectangle of `width` and `height`, a circle if it has a `radius`,
 * or a regular polygon with a corner pointing right if it also has 3 or more `sides`.
 */
export const Shape = component('Shape', {
  width: f32(),
  height: f32(),
  radius: f32(),
  sides: u8(),
  /** The width of a line drawn just inside the edge. 0 fills the shape. */
  outline: f32(),
  color: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  blend: u8(Blend.normal),
});

defineLook({ name: 'shapes', component: Shape });
