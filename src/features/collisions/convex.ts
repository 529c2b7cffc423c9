import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/types.ts';

export const MAX_CORNERS = 64;
/** A corner that turns by less than this sine is no corner. */
const STRAIGHT = 1e-6;

/**
 * A convex polygon round the centre of its bounding box. `edges` has `x, y, normalX, normalY` for each: where it starts,
 * and the unit vector out of it. They run clockwise on the screen, from the leftmost of the top corners.
 */
export interface Convex {
  readonly edges: Float64Array;
  readonly count: number;
  readonly centreX: number;
  readonly centreY: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

function sineAt(points: readonly Vec2[], index: number): number {
  const [before, at, after] = [points.at(index - 1) as Vec2, points[index], points[(index + 1) % points.length]];
  const [inX, inY, outX, outY] = [at.x - before.x, at.y - before.y, after.x - at.x, after.y - at.y];
  return (inX * outY - inY * outX) / Math.sqrt((inX * inX + inY * inY) * (outX * outX + outY * outY));
}

/** The true corners of an outline in the order of `Convex`, or nothing if it is not convex or has no area. */
export function convexCorners(outline: readonly Vec2[]): Vec2[] | undefined {
  const distinct = outline.filter(({ x, y }, n) => x !== outline.at(n - 1)?.x || y !== outline.at(n - 1)?.y);
  const corners = distinct.filter((_, index) => Math.abs(sineAt(distinct, index)) > STRAIGHT);
  if (corners.length < 3) return undefined;
  if (sineAt(corners, 0) < 0) corners.reverse();
  const above = (a: Vec2, b: Vec2): boolean => (a.y - b.y || a.x - b.x) < 0;
  const tops = corners.filter(
    (at, n) => above(at, corners.at(n - 1) as Vec2) && above(at, corners[n + 1] ?? corners[0]),
  );
  // A star turns one way at every corner too, but has several tops.
  if (tops.length !== 1 || !corners.every((_, index) => sineAt(corners, index) > 0)) return undefined;
  const first = corners.indexOf(tops[0]);
  return [...corners.slice(first), ...corners.slice(0, first)];
}

function checkedCorners(entity: number, points: readonly Vec2[]): Vec2[] {
  const refuse = (problem: string): never => {
    throw new GameError(`Entity ${entity} has a PolygonCollider ${problem}`);
  };
  const fix = 'Give an array of { x, y } with finite numbers.';
  if (!Array.isArray(points)) refuse(`whose points are ${shown(points)}.\n${fix}`);
  const bad = points.findIndex((point?: Vec2) => !(Number.isFinite(point?.x) && Number.isFinite(point?.y)));
  if (bad >= 0)
    refuse(`whose point ${bad} has the x ${shown(points[bad]?.x)} and the y ${shown(points[bad]?.y)}.\n${fix}`);
  if (points.length > MAX_CORNERS) refuse(`of ${points.length} points.\nUse at most ${MAX_CORNERS}.`);
  return (
    convexCorners(points) ??
    refuse(
      'that is not convex, or has no area.\nList three or more corners in order, and split a dented shape among entities.',
    )
  );
}

// A `data` value is frozen, so one that is changed is another array.
const made = new WeakMap<readonly Vec2[], Convex>();

export function convexOf(entity: number, points: readonly Vec2[]): Convex {
  const known = made.get(points);
  if (known) return known;
  const corners = checkedCorners(entity, points);
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const [centreX, centreY] = [(left + right) / 2, (top + bottom) / 2];
  const edges = corners.flatMap(({ x, y }, index) => {
    const next = corners[index + 1] ?? corners[0];
    const length = Math.sqrt((next.x - x) * (next.x - x) + (next.y - y) * (next.y - y));
    return [x - centreX, y - centreY, (next.y - y) / length, (x - next.x) / length];
  });
  const size = { halfWidth: (right - left) / 2, halfHeight: (bottom - top) / 2 };
  const convex = { edges: Float64Array.from(edges), count: corners.length, centreX, centreY, ...size };
  made.set(points, convex);
  return convex;
}
