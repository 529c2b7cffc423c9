import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { f32, ref } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { resizeSteps } from '../../core/feature-api/resize-steps.ts';
import { cameraWatchers } from '../drawing/watch-cameras.ts';
import { Transform } from '../transform/transform.ts';
import { watchCameraMoves } from './camera-moves.ts';
import { followTargets, keepInBounds } from './follow.ts';

/** Centres a viewport on this entity's `Transform`, and turns with it. Without one, 0, 0 is the top left corner. */
export const Camera = builtIn(
  component('Camera', {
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
  }),
);

feature('cameras', {
  components: [Camera],
  steps: [{ phase: 'finish', each: [Transform, Camera], run: (context) => followTargets(context, Camera) }],
});

resizeSteps.add('cameras', { each: [Transform, Camera], run: (context) => keepInBounds(context, Camera) });

cameraWatchers.add('cameras', (world) => watchCameraMoves(world, Camera));
