import type { Views } from '../../src/core/updaters/views.ts';
import { ChildOf, Transform, Velocity, all, write } from '../../src/index.ts';
import { JOINTS, RigidBody, RigidCollider, RigidPolygon, RigidRay } from './components.ts';

/** All that the actor reads and writes. */
export const USES = {
  at: write(Transform),
  velocity: write(Velocity),
  body: write(RigidBody),
  ray: write(RigidRay),
  collider: RigidCollider,
  polygon: RigidPolygon,
  child: ChildOf,
  ...JOINTS,
  bodies: all(RigidBody, Transform),
  tied: all(RigidBody, ChildOf),
  withVelocity: all(RigidBody, Velocity),
  colliders: all(RigidCollider, Transform),
  polygons: all(RigidPolygon, RigidCollider),
  children: all(ChildOf, RigidCollider),
  rays: all(RigidRay, Transform),
  fixedJoints: all(JOINTS.fixed),
  revoluteJoints: all(JOINTS.revolute),
  prismaticJoints: all(JOINTS.prismatic),
  springJoints: all(JOINTS.spring),
};

export type Data = Views<typeof USES>;
