import { bool, component, data, f32, ref, u32, type Vec2 } from '../../src/index.ts';

/** Has Rapier move an entity's `Transform`, and its `Velocity` if it has one. It is dynamic unless said otherwise. */
export const RigidBody = component('RigidBody', {
  /** Nothing moves it but a write to its `Transform`. */
  static: bool(),
  /** It follows its `Transform`, `Velocity` and `spin`, and pushes what is in its way. */
  kinematic: bool(),
  gravityScale: f32(1),
  /** About the share of its speed, and of its spin, that it loses in a second. */
  damping: f32(),
  spinDamping: f32(),
  fixedRotation: bool(),
  /** However fast it is, it passes through nothing solid, but for another such body. */
  continuous: bool(),
  canSleep: bool(true),
  /** Act in every tick, until they are set to 0. */
  forceX: f32(),
  forceY: f32(),
  torque: f32(),
  /** Act once, and are then set to 0. */
  impulseX: f32(),
  impulseY: f32(),
  spinImpulse: f32(),
  /** Radians a second, clockwise. */
  spin: f32(),
  /** Set by Rapier. Clear it to wake the body. */
  asleep: bool(),
});

/**
 * The shape of the entity's `RigidBody`, or of its parent's if it is a `ChildOf` one. With neither it is static.
 * It is a box, a circle if it has a `radius`, or a capsule if it also has a `width` or a `height` above its diameter.
 */
export const RigidCollider = component('RigidCollider', {
  width: f32(),
  height: f32(),
  radius: f32(),
  offsetX: f32(),
  offsetY: f32(),
  /** Kilograms for each square metre. */
  density: f32(1),
  friction: f32(0.5),
  restitution: f32(),
  /** It only reports contacts. */
  sensor: bool(),
  /** 16 bits each. Two colliders meet only if each one's `mask` has a bit of the other's `layer`. */
  layer: u32(1),
  mask: u32(0xffff),
});

/** Makes the entity's `RigidCollider` a convex polygon, or if `hollow`, a line of any form through the points. */
export const RigidPolygon = component('RigidPolygon', { points: data<Vec2[]>([]), hollow: bool() });

/** A ray from the `Transform`, cast after each step. It passes through sensors, and through its own body. */
export const RigidRay = component('RigidRay', {
  /** How far it reaches. */
  x: f32(),
  y: f32(),
  offsetX: f32(),
  offsetY: f32(),
  mask: u32(0xffff),
  /** Set by Rapier, as are the rest. With no hit, the point is the ray's end. */
  hit: ref(),
  hitX: f32(),
  hitY: f32(),
  normalX: f32(),
  normalY: f32(),
});

/** The two bodies, and the point on each, in its own coordinates. */
const ENDS = {
  a: ref(),
  b: ref(),
  anchorAX: f32(),
  anchorAY: f32(),
  anchorBX: f32(),
  anchorBY: f32(),
  /** Whether the two still collide with each other. */
  collide: bool(),
};

/** Limits on how `b` lies from `a`, and a motor that is off while `motorForce` is 0. */
const DRIVE = { min: f32(-Infinity), max: f32(Infinity), motorSpeed: f32(), motorForce: f32() };

/** Welds two bodies, with `b` turned by `angle` from `a`. */
export const FixedJoint = component('FixedJoint', { ...ENDS, angle: f32() });

/** A hinge. Its limits and speed are in radians, and `motorForce` is a torque. */
export const RevoluteJoint = component('RevoluteJoint', { ...ENDS, ...DRIVE });

/** A slider, along an axis in the coordinates of `a`. */
export const PrismaticJoint = component('PrismaticJoint', { ...ENDS, ...DRIVE, axisX: f32(1), axisY: f32() });

/** `stiffness` is the force for each pixel of stretch, and `damping` that for each pixel a second. */
export const SpringJoint = component('SpringJoint', {
  ...ENDS,
  collide: bool(true),
  length: f32(),
  stiffness: f32(100),
  damping: f32(5),
});

export const JOINTS = { fixed: FixedJoint, revolute: RevoluteJoint, prismatic: PrismaticJoint, spring: SpringJoint };
export type JointKind = keyof typeof JOINTS;
