import { component } from '../definitions/component.ts';
import { f32, ref } from '../definitions/field.ts';

/** Centres a viewport on this entity's `Transform`, and turns with it. Without one, 0, 0 is the top left corner. */
export const Camera = component('Camera', {
  zoom: f32(1),
  /** The part of the view that it fills, in shares from 0 to 1. Up to four cameras split the screen. */
  viewportX: f32(),
  viewportY: f32(),
  viewportWidth: f32(1),
  viewportHeight: f32(1),
  /** An entity with a `Transform` to keep in the middle. */
  follow: ref(),
  /** The seconds in which it closes half the distance to that entity. 0 keeps up exactly. */
  smoothing: f32(),
  /** A box of the world around its centre, within which that entity moves freely. */
  deadZoneWidth: f32(),
  deadZoneHeight: f32(),
  /** The part of the world that it stays within. A width or height of 0 leaves that axis free. */
  boundsX: f32(),
  boundsY: f32(),
  boundsWidth: f32(),
  boundsHeight: f32(),
  /** How far the picture trembles, in the view's pixels. The `Transform` does not move. */
  shake: f32(),
  /** The seconds in which `shake` halves. 0 keeps it as it is. */
  shakeFade: f32(0.1),
});

/** Draws the entity in the view's own pixels, above the world and wherever the cameras look. */
export const OnScreen = component('OnScreen', {
  /** Ties it to this camera's viewport: it is placed from that top left corner, and cut off at those edges. */
  camera: ref(),
});
