import earcut from 'earcut';
import type { SolidOutline } from '../../../formats/maps/solid-outlines.ts';
import type { Rect, Vec2 } from '../../../math/types.ts';
import { MAX_CORNERS, convexCorners } from '../../collisions/convex.ts';

/** A convex polygon round the centre of its bounds. */
export interface Piece {
  readonly bounds: Rect;
  readonly points: Vec2[];
}

/** A line has no thickness of its own. It gets a pixel below it, or if it is upright, to its right. */
function thickened(from: Vec2, to: Vec2): Vec2[] {
  const [x, y] = from.x === to.x ? [1, 0] : [0, 1];
  return [from, to, { x: to.x + x, y: to.y + y }, { x: from.x + x, y: from.y + y }];
}

type Outline = Pick<SolidOutline, 'points' | 'open'>;

function split({ points, open }: Outline): (readonly Vec2[])[] {
  if (!open && points.length <= MAX_CORNERS && convexCorners(points)) return [points];
  const corners = open ? [] : earcut(points.flatMap(({ x, y }) => [x, y]));
  if (corners.length === 0) return points.slice(1).map((to, index) => thickened(points[index], to));
  return Array.from({ length: corners.length / 3 }, (_, n) =>
    corners.slice(3 * n, 3 * n + 3).map((corner) => points[corner]),
  );
}

/** An outline as convex polygons: itself, the triangles of one that is dented, or the segments of a line. */
export function convexPieces(outline: Outline): Piece[] {
  return split(outline).flatMap((corners) => {
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
    const points = corners.map(({ x, y }) => ({ x: x - left - width / 2, y: y - top - height / 2 }));
    return convexCorners(points) ? { bounds: { x: left, y: top, width, height }, points } : [];
  });
}
