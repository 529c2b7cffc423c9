import { component } from '../../core/definitions/component.ts';
import { bool, f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { Blend } from '../drawing/blend.ts';
import { defineLook } from '../drawing/look.ts';

/** An image or a frame of an atlas, drawn at the `Transform`. Higher layers are drawn on top. */
export const Sprite = component('Sprite', {
  /** The `id` of an image, sprite sheet or atlas in a scene's `assets`. 0 draws nothing. */
  image: u32(),
  /** In a sprite sheet or an atlas, a frame's index or the `nameId` of its name. 0 is the first. */
  frame: u32(),
  tint: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  anchorX: f32(0.5),
  anchorY: f32(0.5),
  /** Mirrors it about its anchor. */
  flipX: bool(),
  flipY: bool(),
  /** Within its layer, puts it in front of the sprites whose `Transform` has a lower `y`. */
  ySort: bool(),
  blend: u8(Blend.normal),
});

defineLook({ name: 'sprites', component: Sprite, animatedBy: 'Animation' });
