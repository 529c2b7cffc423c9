import { component } from '../../core/definitions/component.ts';
import { f32, u8 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { PAINT_FIELDS } from './paint-fields.ts';
import { pastRows } from './past-rows.ts';

/** A straight line between two points, which count from the `Transform` and are interpolated with it. */
export const Line = component('Line', {
  fromX: f32(),
  fromY: f32(),
  toX: f32(),
  toY: f32(),
  width: f32(1),
  /** A `LineCap`. */
  cap: u8(),
  ...PAINT_FIELDS,
});

defineLook({
  name: 'lines',
  component: Line,
  values: (placed, world) => pastRows(placed, world, ['fromX', 'fromY', 'toX', 'toY']),
});
