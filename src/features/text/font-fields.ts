import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, i32, u32 } from '../../core/definitions/field.ts';

/** What `Text` and `NumberText` share. Recordings hold these fields and their order. */
export const FONT_FIELDS = {
  /** The name of a font or a bitmap font, or a CSS font family. */
  font: data('sans-serif'),
  size: f32(16),
  bold: bool(),
  color: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
};
