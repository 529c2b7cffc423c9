import { component } from '../../core/definitions/component.ts';
import { f32, u8 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { PAINT_FIELDS } from './paint-fields.ts';

/** A part of a circle around the `Transform`: a pie slice, or with an `outline` a curved line. */
export const Arc = component('Arc', {
  radius: f32(),
  /** Where it starts, in radians clockwise from the right. */
  start: f32(),
  /** How far it goes from there: clockwise, or below 0 the other way. */
  sweep: f32(2 * Math.PI),
  /** The width of a line drawn just inside the radius. 0 fills the slice. */
  outline: f32(),
  /** A `LineCap`, for that line. */
  cap: u8(),
  ...PAINT_FIELDS,
});

defineLook({ name: 'arcs', component: Arc });
