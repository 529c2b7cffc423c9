import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, u8 } from '../../core/definitions/field.ts';
import type { Vec2 } from '../../math/types.ts';
import { dataRows, defineLook } from '../drawing/look.ts';
import { flatPoints } from './flat-points.ts';
import { PAINT_FIELDS } from './paint-fields.ts';

/** A line through `points`, which count from the `Transform`. Where it overlaps itself it is drawn once. */
export const Polyline = component('Polyline', {
  points: data<Vec2[]>([]),
  width: f32(1),
  /** Joins the last point to the first. */
  closed: bool(),
  /** A `LineJoin`. */
  join: u8(),
  /** A `LineCap`. */
  cap: u8(),
  ...PAINT_FIELDS,
});

defineLook({
  name: 'polylines',
  component: Polyline,
  values: (placed) => ({ points: dataRows(placed, 'points', flatPoints) }),
});
