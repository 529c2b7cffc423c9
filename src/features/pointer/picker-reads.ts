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

/** The looks whose own fields give their area, in the order they are drawn within a layer. */
export const SIZED_LOOKS = [
  'RepeatingSprite',
  'NineSlice',
  'RoundedRect',
  'Polygon',
  'Shape',
  'Arc',
  'Polyline',
  'Line',
] as const;

export const ENTITY_READS: Reads = [
  ['Transform', ['scaleX', 'scaleY']],
  ['Interactive'],
  ['OnScreen', ['camera']],
  ['Shape', ['width', 'height', 'radius', 'layer']],
  ...SIZED_LOOKS.flatMap((look) => (look === 'Shape' ? [] : [[look] as const])),
  ['Sprite', ['layer', 'ySort', 'image', 'frame', 'anchorX', 'anchorY', 'flipX', 'flipY']],
  ['Animation', ['name', 'time', 'plays']],
  ['UnderOverlay', []],
  ['Text', ['layer']],
];
