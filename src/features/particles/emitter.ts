import { component } from '../../core/definitions/component.ts';
import { f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { referTo } from '../../core/world/reference.ts';
import { Blend } from '../drawing/blend.ts';
import { mapRows } from '../drawing/copy-rows.ts';
import { defineLook } from '../drawing/look.ts';

/** Gives off particles at the `Transform`. They exist only in the picture, and outlive the entity. */
export const Emitter = component('Emitter', {
  /** Particles a second. */
  rate: f32(),
  /** How many to give off at once. Add to it for another burst. */
  burst: u32(),
  /** In seconds. */
  life: f32(1),
  speed: f32(100),
  /** The direction, in radians clockwise from the entity's right, and the width of the fan around it. */
  angle: f32(),
  spread: f32(2 * Math.PI),
  /** The share by which each particle's life and speed may fall short. */
  variety: f32(0.5),
  /** They start anywhere within this distance. */
  radius: f32(),
  gravityX: f32(),
  gravityY: f32(),
  /** How fast they slow down: after 1 / `damping` seconds, 37% of the speed is left. */
  damping: f32(),
  /** At most this many radians a second, either way. */
  spin: f32(),
  /** As in `Sprite`. Without an image a particle is a disc. */
  image: u32(),
  frame: u32(),
  /** The width in pixels at birth. */
  size: f32(8),
  /** The share of `size` that is left at the end. */
  endScale: f32(1),
  color: u32(0xffffff),
  /** The colour at the end; -1 keeps `color`. */
  endColor: i32(-1),
  alpha: f32(1),
  endAlpha: f32(),
  blend: u8(Blend.normal),
  layer: i32(),
});

defineLook({
  name: 'emitters',
  component: Emitter,
  // For each row, a number that no other entity has had.
  values: (placed, { slots }) => ({ id: mapRows(placed, (entity) => referTo(slots.generations.now.array, entity)) }),
});
