import { LineCap, LineJoin } from '../../../src/features/shapes/line-style.ts';
import { addArc, addCap, chordAngle, reversed, type Contour } from './curves.ts';

/** A point that would reach further than this many half widths is cut off, as on a canvas. */
export const MITER_LIMIT = 10;
/** Points closer than this many device pixels are one, since the direction between them is noise. */
const LEAST_STEP = 1e-4;

export interface StrokeStyle {
  readonly width: number;
  readonly closed: boolean;
  readonly join: number;
  readonly cap: number;
}

function withoutRepeats(points: Contour, closed: boolean): Contour {
  const kept: Contour = [];
  const isLast = (x: number, y: number): boolean =>
    Math.abs(x - kept[kept.length - 2]) + Math.abs(y - kept[kept.length - 1]) < LEAST_STEP;
  for (let at = 0; at < points.length; at += 2) {
    if (!isLast(points[at], points[at + 1])) kept.push(points[at], points[at + 1]);
  }
  while (closed && kept.length > 2 && isLast(kept[0], kept[1])) kept.length -= 2;
  return kept;
}

/** Adds the left edge of the line at the point `at`, between those at `before` and `after`. */
function addJoin(edge: Contour, points: Contour, before: number, at: number, after: number, style: StrokeStyle): void {
  const half = style.width / 2;
  const x = points[at];
  const y = points[at + 1];
  const lengthIn = Math.hypot(x - points[before], y - points[before + 1]);
  const lengthOut = Math.hypot(points[after] - x, points[after + 1] - y);
  const inX = (points[at + 1] - points[before + 1]) / lengthIn;
  const inY = (points[before] - x) / lengthIn;
  const outX = (points[after + 1] - y) / lengthOut;
  const outY = (x - points[after]) / lengthOut;
  const sin = inX * outY - inY * outX;
  const cos = inX * outX + inY * outY;
  const turn = Math.atan2(Math.abs(sin), cos);
  const inside = sin < 0;
  const pointed = inside
    ? half * Math.max(Math.tan(turn / 2), -sin) <= Math.min(lengthIn, lengthOut) / 2
    : turn < chordAngle(half) || (style.join === LineJoin.miter && (1 + cos) * MITER_LIMIT ** 2 >= 2);
  if (pointed) {
    edge.push(x + ((inX + outX) * half) / (1 + cos), y + ((inY + outY) * half) / (1 + cos));
  } else if (!inside && style.join === LineJoin.round) {
    addArc(edge, x, y, half, half, Math.atan2(inY, inX), turn);
  } else {
    edge.push(x + inX * half, y + inY * half);
    // The edges do not cross within their segments. By way of the point, no part of either is wound backwards.
    if (inside) edge.push(x, y);
    edge.push(x + outX * half, y + outY * half);
  }
}

function addEnd(edge: Contour, points: Contour, from: number, at: number, half: number): void {
  const [right, down] = [points[from + 2] - points[from], points[from + 3] - points[from + 1]];
  const share = half / Math.hypot(right, down);
  edge.push(points[at] + down * share, points[at + 1] - right * share);
}

function leftEdge(points: Contour, style: StrokeStyle): Contour {
  const edge: Contour = [];
  const { length } = points;
  if (style.closed) {
    for (let at = 0; at < length; at += 2) addJoin(edge, points, (at || length) - 2, at, (at + 2) % length, style);
    return edge;
  }
  addEnd(edge, points, 0, 0, style.width / 2);
  for (let at = 2; at < length - 2; at += 2) addJoin(edge, points, at - 2, at, at + 2, style);
  addEnd(edge, points, length - 4, length - 2, style.width / 2);
  addCap(edge, points[length - 2], points[length - 1], style.cap);
  return edge;
}

/** A line of no length has only its caps. */
function dot([x, y]: Contour, { width, cap }: StrokeStyle): Contour[] {
  if (cap !== LineCap.round && cap !== LineCap.square) return [];
  const contour: Contour = [];
  for (const side of [-1, 1]) {
    contour.push(x, y + (side * width) / 2);
    addCap(contour, x, y, cap);
  }
  return [contour];
}

/** The outlines of a line through points. Filled by the nonzero rule, they cover each of its pixels once. */
export function stroke(given: Contour, style: StrokeStyle): Contour[] {
  const points = withoutRepeats(given, style.closed);
  if (points.length === 0) return [];
  if (points.length === 2) return dot(points, style);
  const edges = [leftEdge(points, style), leftEdge(reversed(points), style)];
  return style.closed ? edges : [edges[0].concat(edges[1])];
}
