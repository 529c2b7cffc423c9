import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { f64, u8 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { EFFECT_FIELDS } from './effect-fields.ts';
import { FONT_FIELDS } from './font-fields.ts';
import { numberFormats } from './number-formats.ts';

/** A number, drawn at the `Transform`. Unlike a `Text` it costs no more when it changes, so it suits damage and scores. */
export const NumberText = component('NumberText', {
  value: f64(),
  /** How many digits follow the point, up to 6. The value is rounded to them. */
  decimals: u8(),
  prefix: data(''),
  suffix: data(''),
  ...FONT_FIELDS,
  ...EFFECT_FIELDS,
});

defineLook({ name: 'numbers', component: NumberText, values: numberFormats });
