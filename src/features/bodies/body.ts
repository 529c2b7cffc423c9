import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { bool, f32, i32, ref } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { motion } from '../motion/velocity.ts';

/** Makes an entity with a `Velocity` dynamic: gravity pulls it, and solid colliders stop it. */
export const Body = builtIn(
  component('Body', {
    mass: f32(1),
    gravityScale: f32(1),
    /** The share of its speed into a surface that it leaves with, from 0 to 1. */
    bounce: f32(),
    /** Pixels a second that it loses each second while on a floor. */
    friction: f32(),
    /** Set by the engine, as are `onCeiling`, `onWall`, `floor` and `squeezed`. */
    onFloor: bool(),
    onCeiling: bool(),
    /** -1 against a wall on its left, 1 on its right, and otherwise 0. */
    onWall: i32(),
    /** What it stands on. */
    floor: ref(),
    /** Something solid presses into it, and it has nowhere to go. */
    squeezed: bool(),
    /** The steepest face of a polygon that it stands and walks on, in radians. At 0 it slides down any slope. */
    maxSlope: f32(0.8),
    /** The highest step that it walks up, and down without leaving the floor. */
    stepHeight: f32(),
    /** While this is set, nothing that is `oneWay` holds it. */
    dropThrough: bool(),
  }),
);

/** The solver runs in the broadphase actor, which loads it only for a game that has this feature. */
export const bodies = feature('bodies', { components: [Body], features: [motion], moves: Body });
