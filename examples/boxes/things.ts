import { Interactive, Shape, Transform, component, f32, i32, type Part, type Vec2 } from 'stagecue';
import { RigidBody, RigidCollider, RigidPolygon } from 'stagecue/rapier';

export const VIEW = { width: 1100, height: 620, background: 0x0b0920 };
export const COLORS = [0x35e7ff, 0xff3d7f, 0xffd66b, 0x8cf06a, 0xa98bff];

/** A body that is taken away when it falls out of the picture. `glow` fades after a knock. */
export const Loose = component('Loose', { glow: f32() });

/** Holds a body on a spring while a pointer drags it. */
export const Hand = component('Hand', { gesture: i32() });

const loose = (at: Vec2): Part[] => [Loose(), Transform(at), RigidBody(), Interactive({ drag: true })];

export function box(at: Vec2, width: number, height: number, color: number): Part[] {
  return [...loose(at), RigidCollider({ width, height, friction: 0.7 }), Shape({ width, height, color })];
}

export function ball(at: Vec2, radius: number, color: number): Part[] {
  return [
    ...loose(at),
    RigidBody({ continuous: true, spinDamping: 0.5 }),
    RigidCollider({ radius, restitution: 0.6, density: 2 }),
    Shape({ radius, color }),
  ];
}

export function hexagon(at: Vec2, radius: number, color: number): Part[] {
  const [x, y] = [radius / 2, (radius * Math.sqrt(3)) / 2];
  const points = [
    { x: radius, y: 0 },
    { x, y },
    { x: -x, y },
    { x: -radius, y: 0 },
    { x: -x, y: -y },
    { x, y: -y },
  ];
  return [...loose(at), RigidCollider(), RigidPolygon({ points }), Shape({ radius, sides: 6, color })];
}

export function rock(at: Vec2, width: number, height: number): Part[] {
  return [
    Transform(at),
    RigidBody({ static: true }),
    RigidCollider({ width, height, friction: 0.9 }),
    Shape({ width, height, color: 0x2c2460 }),
  ];
}
