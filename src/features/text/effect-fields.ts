import { f32, u32 } from '../../core/definitions/field.ts';

/** What `TextStyle` and `NumberText` share. All lengths are in the game's pixels. */
export const EFFECT_FIELDS = {
  /** How far a line round the letters reaches beyond them. */
  outline: f32(),
  outlineColor: u32(),
  /** There is a shadow once it is moved or blurred. */
  shadowX: f32(),
  shadowY: f32(),
  shadowBlur: f32(),
  shadowColor: u32(),
  shadowAlpha: f32(1),
};
