import type { Vec2 } from '../../../../src/math/types.ts';

/** Where a box's top left, top right, bottom right and bottom left corners are drawn. */
export type Corners = readonly [Vec2, Vec2, Vec2, Vec2];

/** A place in a box, from 0 to 1 along each side. */
export interface BoxPlace extends Vec2 {
  /** The area that the box would cover if all of it were magnified as it is here. */
  readonly area: number;
}

/** How near to the horizon a point may come, as a part of the way there from the box's first corner. */
const HORIZON = 1e-3;

/** Undoes the projection that gives a box these corners. Any CSS transform of a flat box is such a projection. */
export function unproject([origin, ...others]: Corners, point: Vec2): BoxPlace | undefined {
  const [right, far, down, at] = [...others, point].map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y }));
  // In the basis of the two sides at the origin, only the far corner tells the box from a parallelogram.
  const span = cross(right, down);
  const [farX, farY] = [cross(far, down) / span, cross(right, far) / span];
  const [x, y] = [cross(at, down) / span, cross(right, at) / span];
  const [gainX, gainY] = [(farX + farY - 1) / farX, (farX + farY - 1) / farY];
  // No point of the plane is drawn beyond its horizon, so a pointer there is taken to be very far that way.
  const depth = Math.max(HORIZON, 1 + (gainX - 1) * x + (gainY - 1) * y);
  const area = Math.abs((span * depth * depth * depth) / (gainX * gainY));
  return area > 0 && area < Infinity ? { x: (gainX * x) / depth, y: (gainY * y) / depth, area } : undefined;
}

function cross(a: Vec2, b: Vec2): number {
  return a.x * b.y - a.y * b.x;
}
