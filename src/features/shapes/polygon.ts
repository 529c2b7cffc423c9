import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { f32, u8 } from '../../core/definitions/field.ts';
import type { Vec2 } from '../../math/types.ts';
import { dataRows, defineLook } from '../drawing/look.ts';
import { flatPoints } from './flat-points.ts';
import { PAINT_FIELDS } from './paint-fields.ts';

/** Any polygon, concave or crossing itself. Its `points` count from the `Transform`, and go round it either way. */
export const Polygon = component('Polygon', {
  points: data<Vec2[]>([]),
  /** The width of a line centred on the edge. 0 fills the polygon. */
  outline: f32(),
  /** A `LineJoin`, for the outline. */
  join: u8(),
  ...PAINT_FIELDS,
});

defineLook({
  name: 'polygons',
  component: Polygon,
  values: (placed) => ({ points: dataRows(placed, 'points', flatPoints) }),
});
