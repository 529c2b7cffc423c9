import { f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { Blend } from '../drawing/blend.ts';

/** The fields of every look that fills a rectangle from a picture. */
export const PANEL_FIELDS = {
  /** The `id` of an image, sprite sheet or atlas in a scene's `assets`. 0 draws nothing. */
  image: u32(),
  /** A frame's index, or the `nameId` of its name. 0 is the first. */
  frame: u32(),
  width: f32(100),
  height: f32(100),
  tint: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
  blend: u8(Blend.normal),
};
