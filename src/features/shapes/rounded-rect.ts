import { component } from '../../core/definitions/component.ts';
import { f32 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { PAINT_FIELDS } from './paint-fields.ts';

/** A rectangle with round corners. The anchor is the point that sits on the `Transform`. */
export const RoundedRect = component('RoundedRect', {
  width: f32(100),
  height: f32(100),
  /** Of the corners. At most half of the shorter side counts. */
  radius: f32(8),
  /** From 0 up, each of these four takes the place of `radius` at its corner. */
  topLeft: f32(-1),
  topRight: f32(-1),
  bottomRight: f32(-1),
  bottomLeft: f32(-1),
  /** The width of a line drawn just inside the edge. 0 fills the rectangle. */
  outline: f32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
  ...PAINT_FIELDS,
});

defineLook({ name: 'roundedRects', component: RoundedRect });
