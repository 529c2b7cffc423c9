import { GameError } from '../../src/errors/errors.ts';
import { math, type Entity, type Vec2 } from '../../src/index.ts';

const { vec2 } = math;
/** Rapier drops a corner that turns by under a degree and a half. This is the cosine of two degrees. */
const STRAIGHT = 0.9994;

/** Far past any game, and far short of what overflows Rapier's 32-bit floats when it is squared. */
const LARGEST = 1e9;
const UNSIGNED = /^(width|height|radius|density|friction|restitution|damping|spinDamping|length|stiffness|motorForce)$/;
const UNBOUNDED = /^(min|max|polygon|layer|mask)$/;

export function refuse(component: string, entity: Entity, problem: string, fix: string): never {
  throw new GameError(`The ${component} of entity ${entity} ${problem}.\n${fix}.`);
}

/** Rapier panics on what it cannot work with, so nothing reaches it unchecked. */
export function checkNumbers(component: string, entity: Entity, row: Readonly<Record<string, number>>): void {
  for (const field in row) {
    const value = row[field];
    if (value >= 0 && value <= LARGEST) continue;
    const least = UNSIGNED.test(field) ? 0 : -LARGEST;
    if (UNBOUNDED.test(field) ? !Number.isNaN(value) : value >= least && value < 0) continue;
    const hint = Number.isNaN(value) ? '. NaN often comes from dividing by zero' : '';
    refuse(component, entity, `has a ${field} of ${value}`, `Keep it from ${least} to ${LARGEST}${hint}`);
  }
}

/** Without a point that repeats the one before it. */
function distinct(points: readonly Vec2[], closed: boolean, tiny: number): Vec2[] {
  const near = (a: Vec2, b: Vec2): boolean => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < tiny;
  const kept: Vec2[] = [];
  for (const point of points) if (kept.length === 0 || !near(point, kept[kept.length - 1])) kept.push(point);
  while (closed && kept.length > 1 && near(kept[0], kept[kept.length - 1])) kept.pop();
  return kept;
}

/** The corners of a convex polygon, or why the points are not one. */
export function convexCorners(given: readonly Vec2[], least: number): Vec2[] | 'flat' | 'concave' {
  // Far from the origin, 32-bit floats are coarser than `least`.
  const tiny = given.reduce((most, { x, y }) => Math.max(most, (Math.abs(x) + Math.abs(y)) / 1e4), least);
  const points = distinct(given, true, tiny);
  const side = (from: Vec2, to: Vec2, point: Vec2): number => {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    return (dx * (point.y - from.y) - dy * (point.x - from.x)) / Math.sqrt(dx * dx + dy * dy);
  };
  const edges = points.map((from, index) =>
    points.map((point) => side(from, points[(index + 1) % points.length], point)),
  );
  if (points.length < 3 || edges.some((sides) => sides.every((distance) => Math.abs(distance) <= tiny))) return 'flat';
  const onlyOn = (sign: number): boolean => edges.every((sides) => sides.every((distance) => sign * distance >= -tiny));
  if (!onlyOn(1) && !onlyOn(-1)) return 'concave';
  const ways = points.map((from, index) => vec2.normalize(vec2.subtract(points[(index + 1) % points.length], from)));
  const turns = ways.filter((way, index) => vec2.dot(way, ways[(index + 1) % ways.length]) < STRAIGHT);
  return turns.length < 3 ? 'flat' : points;
}

export const MOST_CORNERS = 128;

/** The points that Rapier is to get. `tiny` is the length below which it cannot tell two apart. */
export function checkPolygon(entity: Entity, points: readonly Vec2[], hollow: boolean, tiny: number): Vec2[] {
  const fail = (problem: string, fix: string): never => refuse('RigidPolygon', entity, problem, fix);
  if (!Array.isArray(points) || !points.every((point) => Math.abs(point?.x) + Math.abs(point?.y) <= LARGEST)) {
    fail(
      'has `points` that are not all finite points',
      'Write points: [{ x: 0, y: 0 }, { x: 40, y: 0 }, { x: 0, y: 30 }]',
    );
  }
  if (hollow) {
    const line = distinct(points, false, tiny);
    return line.length >= 2 ? line : fail('is a line of no length', 'Give it two or more different points');
  }
  if (points.length > MOST_CORNERS)
    fail(`has ${points.length} points`, `Give it at most ${MOST_CORNERS}, or make it \`hollow\``);
  const corners = convexCorners(points, tiny);
  if (corners === 'flat')
    return fail(
      'has no area, or next to none',
      'Give it three or more points that are not in one line, near its origin',
    );
  if (corners !== 'concave') return corners;
  return fail(
    'is not convex',
    'List its corners in order, split it into children that are convex, or make it `hollow`',
  );
}
