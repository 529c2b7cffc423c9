import { atan2 } from '../../math/inverse-trig.ts';
import { cos, sin } from '../../math/trig.ts';
import { CORNERS, cornerRadius } from '../shapes/corner-radius.ts';
import { flatPoints } from '../shapes/flat-points.ts';
import type { SIZED_LOOKS } from './picker-reads.ts';

const TURN = 2 * Math.PI;
/** How near to a thin line counts as on it, in the entity's pixels. */
const LEAST_REACH = 3;

/** One entity's look. */
export interface LookValues {
  get(field: string): number;
  points(): unknown;
}

/** Whether a look covers a point in its entity's pixels. As with a `Shape`, the hole within an outline counts. */
type Covers = (look: LookValues, x: number, y: number) => boolean;

function nearSegment(
  x: number,
  y: number,
  fromX: number,
  fromY: number,
  toX: number,
  toY: number,
  width: number,
): boolean {
  const [wayX, wayY] = [toX - fromX, toY - fromY];
  const share = Math.max(0, Math.min(1, ((x - fromX) * wayX + (y - fromY) * wayY) / (wayX * wayX + wayY * wayY) || 0));
  const [right, down] = [x - fromX - wayX * share, y - fromY - wayY * share];
  const reach = Math.max(width / 2, LEAST_REACH);
  return width > 0 && right * right + down * down <= reach * reach;
}

function nearPoints(points: Float32Array, closed: boolean, width: number, x: number, y: number): boolean {
  for (let at = closed ? 0 : 2; at < points.length; at += 2) {
    const from = (at || points.length) - 2;
    if (nearSegment(x, y, points[from], points[from + 1], points[at], points[at + 1], width)) return true;
  }
  return false;
}

const inShape: Covers = ({ get }, x, y) => {
  const radius = get('radius');
  if (radius > 0) return x * x + y * y <= radius * radius;
  return 2 * Math.abs(x) < get('width') && 2 * Math.abs(y) < get('height');
};

/** A look without radii has square corners. */
const inAnchoredBox: Covers = ({ get }, x, y) => {
  const [width, height] = [get('width'), get('height')];
  const [left, top] = [x + get('anchorX') * width, y + get('anchorY') * height];
  if (!(left >= 0 && left < width && top >= 0 && top < height)) return false;
  const corner = CORNERS[2 * top < height ? (2 * left < width ? 2 : 3) : 2 * left < width ? 1 : 0];
  const radius = cornerRadius(get(corner), get('radius'), width, height);
  const across = Math.max(0, radius - Math.min(left, width - left));
  const down = Math.max(0, radius - Math.min(top, height - top));
  return across * across + down * down <= radius * radius;
};

const inPolygon: Covers = (look, x, y) => {
  const points = flatPoints(look.points());
  let winding = 0;
  for (let at = 0; at < points.length; at += 2) {
    const from = (at || points.length) - 2;
    const [topX, topY, endX, endY] = [points[from] - x, points[from + 1] - y, points[at] - x, points[at + 1] - y];
    if (topY > 0 !== endY > 0 && topX * endY > topY * endX === endY > 0) winding += endY > 0 ? 1 : -1;
  }
  return points.length >= 6 && (winding !== 0 || nearPoints(points, true, look.get('outline'), x, y));
};

const onPolyline: Covers = (look, x, y) => {
  const points = flatPoints(look.points());
  return points.length >= 4 && nearPoints(points, look.get('closed') !== 0, look.get('width'), x, y);
};

const onLine: Covers = ({ get }, x, y) =>
  nearSegment(x, y, get('fromX'), get('fromY'), get('toX'), get('toY'), get('width'));

/** Rings lie one within another in a dial or a menu, so here the hole does not count. */
const inArc: Covers = ({ get }, x, y) => {
  const [radius, outline, sweep, start] = ['radius', 'outline', 'sweep', 'start'].map(get);
  const away = Math.sqrt(x * x + y * y);
  const near =
    outline > 0 ? Math.abs(away - radius + outline / 2) <= Math.max(outline / 2, LEAST_REACH) : away <= radius;
  const turn = atan2(y * cos(start) - x * sin(start), x * cos(start) + y * sin(start)) * Math.sign(sweep);
  return radius > 0 && near && (turn < 0 ? turn + TURN : turn) < Math.abs(sweep);
};

export const LOOK_AREAS: Readonly<Record<(typeof SIZED_LOOKS)[number], Covers>> = {
  RepeatingSprite: inAnchoredBox,
  NineSlice: inAnchoredBox,
  RoundedRect: inAnchoredBox,
  Polygon: inPolygon,
  Shape: inShape,
  Arc: inArc,
  Polyline: onPolyline,
  Line: onLine,
};
