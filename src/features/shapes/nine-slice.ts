import { component } from '../../core/definitions/component.ts';
import { bool, f32 } from '../../core/definitions/field.ts';
import { defineLook } from '../drawing/look.ts';
import { PANEL_FIELDS } from './panel-fields.ts';

/** An image or a frame at any size: its corners keep theirs, and its edges and middle stretch or repeat. */
export const NineSlice = component('NineSlice', {
  ...PANEL_FIELDS,
  /** The borders, in the game's pixels. Below 0, each is the frame's own, or else a third of the frame. */
  left: f32(-1),
  top: f32(-1),
  right: f32(-1),
  bottom: f32(-1),
  /** Repeats what lies between the borders a whole number of times, in place of stretching it. */
  repeatX: bool(),
  repeatY: bool(),
});

defineLook({ name: 'nineSlices', component: NineSlice });
