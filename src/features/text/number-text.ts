import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, f64, i32, u32, u8 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { EFFECT_FIELDS } from './effect-fields.ts';
import { numberFormats } from './number-formats.ts';

/** A number, drawn at the `Transform`. Unlike a `Text` it costs no more when it changes, so it suits damage and scores. */
export const NumberText = component('NumberText', {
  value: f64(),
  /** How many digits follow the point, up to 6. The value is rounded to them. */
  decimals: u8(),
  prefix: data(''),
  suffix: data(''),
  /** The name of a font or a bitmap font, or a CSS font family. */
  font: data('sans-serif'),
  size: f32(16),
  bold: bool(),
  color: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
  ...EFFECT_FIELDS,
});

defineLook({ name: 'numbers', component: NumberText, values: numberFormats });
