import { component } from '../../core/definitions/component.ts';
import { f32, f64 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { PANEL_FIELDS } from './panel-fields.ts';
import { pastRows } from './past-rows.ts';

/** A rectangle filled with copies of an image or a frame, from its top left corner. */
export const RepeatingSprite = component('RepeatingSprite', {
  ...PANEL_FIELDS,
  /** Pixels by which the copies are moved left and up, as if a camera went right and down. It is interpolated. */
  scrollX: f64(),
  scrollY: f64(),
  /** The scale of each copy. Below 0 it is mirrored. */
  tileScaleX: f32(1),
  tileScaleY: f32(1),
});

defineLook({
  name: 'repeatingSprites',
  component: RepeatingSprite,
  values: (placed, world) => pastRows(placed, world, ['scrollX', 'scrollY']),
});
