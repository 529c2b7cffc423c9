import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { dataRows, defineLook } from '../drawing/look.ts';
import type { PlacedEntities } from '../drawing/placed-entities.ts';
import { FONT_FIELDS } from './font-fields.ts';

/** Text, drawn at the `Transform`. An anchor of 0 is the left or top edge, 1 the other. */
export const Text = component('Text', {
  value: data(''),
  ...FONT_FIELDS,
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
