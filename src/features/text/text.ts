import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, i32, u32 } from '../../core/definitions/field.ts';
import { dataRows, defineLook } from '../drawing/look.ts';
import type { PlacedEntities } from '../drawing/placed-entities.ts';

/** Text, drawn at the `Transform`. `font` is a font's name or a CSS family; an anchor of 0 is the left or top edge, 1 the other. */
export const Text = component('Text', {
  value: data(''),
  font: data('sans-serif'),
  size: f32(16),
  bold: bool(),
  color: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
});

const asText = (value: unknown): string => String(value ?? '');

export const TEXT_LOOK = {
  name: 'texts',
  component: Text,
  values: (placed: PlacedEntities | undefined): Record<'value' | 'font', string[]> => ({
    value: dataRows(placed, 'value', asText),
    font: dataRows(placed, 'font', asText),
  }),
};

defineLook(TEXT_LOOK);
