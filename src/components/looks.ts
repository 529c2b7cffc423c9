import { component } from '../definitions/component.ts';
import { bool, data, f32, i32, u32, u8 } from '../definitions/field.ts';

/** The values of a look's `blend`. */
export const Blend = { normal: 0, add: 1, multiply: 2, screen: 3 } as const;

/** An image or a frame of an atlas, drawn at the `Transform`. Higher layers are drawn on top. */
export const Sprite = component('Sprite', {
  /** The `id` of an image or atlas in a scene's `assets`. 0 draws nothing. */
  image: u32(),
  /** In an atlas, the `nameId` of a frame. 0 is the first. */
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

/**
 * A flat shape centred on the `Transform`: a rectangle of `width` and `height`, a circle if it has a `radius`,
 * or a regular polygon with a corner pointing right if it also has 3 or more `sides`.
 */
export const Shape = component('Shape', {
  width: f32(),
  height: f32(),
  radius: f32(),
  sides: u8(),
  /** The width of a line drawn just inside the edge. 0 fills the shape. */
  outline: f32(),
  color: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
  blend: u8(Blend.normal),
});

/** Text, drawn at the `Transform`. `font` is a CSS font family; an anchor of 0 is the left or top edge, 1 the other. */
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
