import { VIEWPORT_FIELDS } from '../cameras/viewports.ts';

type Reads = readonly (readonly [component: string, fields?: readonly string[]])[];

/**
 * The columns that a picker needs to see through cameras, and those that it needs to find entities: all of a
 * component's, unless they are listed. They go by name, so that a game with pointers is not given every look.
 */
export const CAMERA_READS = [
  ['Transform', ['x', 'y', 'rotation']],
  ['Camera', VIEWPORT_FIELDS],
] as const satisfies Reads;

export const ENTITY_READS: Reads = [
  ['Transform', ['scaleX', 'scaleY']],
  ['Interactive'],
  ['OnScreen', ['camera']],
  ['Shape', ['width', 'height', 'radius', 'layer']],
  ...['RepeatingSprite', 'NineSlice', 'RoundedRect', 'Polygon', 'Arc', 'Polyline', 'Line'].map(
    (look) => [look] as const,
  ),
  ['Sprite', ['layer', 'ySort', 'image', 'frame', 'anchorX', 'anchorY', 'flipX', 'flipY']],
  ['Animation', ['name', 'time', 'plays']],
  ['UnderOverlay', []],
  ['Text', ['layer']],
];
