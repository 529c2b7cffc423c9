import { component, data, drawn, f32, i32, u32 } from '../../src/index.ts';

/** A point light at the `Transform`. It shows only while some entity has `Lighting`. */
export const Light = drawn(
  component('Light', {
    color: u32(0xffffff),
    /** The distance at which it has faded to nothing. */
    radius: f32(128),
    /** Below 1 it is dimmer, and above 1 it keeps its full colour farther out. */
    intensity: f32(1),
    /** The share of the light at a distance is (1 − (distance / radius)²) to this power. 0 is an even disc. */
    falloff: f32(2),
    /** The direction, in radians clockwise from the entity's right, and the width of the cone around it. */
    angle: f32(),
    spread: f32(2 * Math.PI),
    /** The angle over which the edge of a shadow or of the cone is blurred, up to 0.75. */
    softness: f32(0.04),
    /** From the `Transform`, and not turned with it. */
    offsetX: f32(),
    offsetY: f32(),
    /** Bits: a solid collider casts a shadow if its `layer` has one of them. */
    shadows: u32(0xffffffff),
  }),
);

/** Darkens the world's lower layers, but for what the lights reach. It needs no `Transform`. */
export const Lighting = drawn(
  component('Lighting', {
    /** The light where no other falls. */
    ambient: u32(0x202030),
    /** Higher layers are not darkened. */
    layer: i32(100),
    /** How many pixels light reaches into the face of a wall. */
    depth: f32(8),
    /** The world's pixels for each sample of the light, which is smoothed in between. Twice as many cost a quarter. */
    grain: f32(2),
    /** The feature's own: the colliders near the lights in view. */
    walls: data<number[] | null>(null),
  }),
);
