import { CORNERS, cornerRadius } from '../../../src/features/shapes/corner-radius.ts';
import { LineCap, LineJoin } from '../../../src/features/shapes/line-style.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Matrix } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import { anchoredBox, axesAt, snapBox, touchesView, type Box } from '../projection/row-axes.ts';
import { toPixel } from '../projection/snap.ts';
import { TURN, addArc, addCap, reversed, type Contour } from './curves.ts';
import { MITER_LIMIT, stroke, type StrokeStyle } from './stroke.ts';

/** Outlines to fill. They are already scaled, so that a line is as wide all round, and `matrix` only turns and moves. */
export interface Path {
  readonly matrix: Matrix;
  readonly contours: Contour[];
}

/** In device pixels. */
const LEAST_SEEN_STEP = 0.25;

export type PathLook = 'arcs' | 'polygons' | 'polylines' | 'roundedRects';

/** Device pixels for each of the entity's: along each axis, and across a line. */
function scalesOf({ a, b, c, d }: Matrix): [x: number, y: number, line: number] {
  const [x, y] = [Math.hypot(a, b), Math.hypot(c, d)];
  return [x, y, Math.min(x, y)];
}

function pathOf(axes: Matrix, contours: Contour[], snap: boolean): Path {
  const [x, y] = scalesOf(axes);
  const [e, f] = snap ? [toPixel(axes.e), toPixel(axes.f)] : [axes.e, axes.f];
  return { matrix: { a: axes.a / x, b: axes.b / x, c: axes.c / y, d: axes.d / y, e, f }, contours };
}

function boundsOf(points: Float32Array): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]);
    right = Math.max(right, points[at]);
    top = Math.min(top, points[at + 1]);
    bottom = Math.max(bottom, points[at + 1]);
  }
  return { left, top, right, bottom };
}

/** Leaves out those too near the one before to be seen, so that a path costs no more than its length on the screen. */
function scalePoints(points: Float32Array, scaleX: number, scaleY: number): Contour {
  const kept: Contour = [points[0] * scaleX, points[1] * scaleY];
  for (let at = 2; at < points.length; at += 2) {
    const [x, y] = [points[at] * scaleX, points[at + 1] * scaleY];
    const step = Math.abs(x - kept[kept.length - 2]) + Math.abs(y - kept[kept.length - 1]);
    if (step >= LEAST_SEEN_STEP || at === points.length - 2) kept.push(x, y);
  }
  return kept;
}

/** Without a style the points are filled. */
function tracePoints(
  { surface }: Projection,
  axes: Matrix,
  points: Float32Array,
  style?: StrokeStyle,
): Path | undefined {
  const [scaleX, scaleY, scale] = scalesOf(axes);
  const width = (style?.width ?? 0) * scale;
  const margin = style?.join === LineJoin.miter ? (width * MITER_LIMIT) / 2 : width;
  if (!touchesView(axes, boundsOf(points), surface, margin + 1)) return undefined;
  const scaled = scalePoints(points, scaleX, scaleY);
  return pathOf(axes, style ? stroke(scaled, { ...style, width }) : [scaled], surface.snap);
}

function tracePolyline(projection: Projection, { polylines }: ListRows, row: number): Path | undefined {
  const { width, closed, join, cap } = polylines.look;
  const points = polylines.values.points[row];
  if (points.length < 4 || !(width[row] > 0)) return undefined;
  const style = { width: width[row], closed: closed[row] !== 0, join: join[row], cap: cap[row] };
  return tracePoints(projection, axesAt(projection, polylines, row), points, style);
}

function tracePolygon(projection: Projection, { polygons }: ListRows, row: number): Path | undefined {
  const { outline, join } = polygons.look;
  const points = polygons.values.points[row];
  if (points.length < 6) return undefined;
  const style =
    outline[row] > 0 ? { width: outline[row], closed: true, join: join[row], cap: LineCap.butt } : undefined;
  return tracePoints(projection, axesAt(projection, polygons, row), points, style);
}

function traceArc(projection: Projection, { arcs }: ListRows, row: number): Path | undefined {
  const { look } = arcs;
  const { surface } = projection;
  const radius = look.radius[row];
  const sweep = Math.min(TURN, Math.abs(look.sweep[row]));
  const start = (look.start[row] % TURN) - (look.sweep[row] < 0 ? sweep : 0);
  const axes = axesAt(projection, arcs, row);
  const [scaleX, scaleY, scale] = scalesOf(axes);
  const width = look.outline[row] > 0 ? Math.min(look.outline[row], radius) * scale : 0;
  const box = { left: -radius, top: -radius, right: radius, bottom: radius };
  if (!(radius > 0 && sweep > 0) || Number.isNaN(start) || !touchesView(axes, box, surface, width + 1))
    return undefined;
  const [outer, inner]: Contour[] = [[], []];
  const [radiusX, radiusY] = [radius * scaleX, radius * scaleY];
  addArc(outer, 0, 0, radiusX, radiusY, start, sweep);
  addArc(inner, 0, 0, width && radiusX - width, width && radiusY - width, start + sweep, -sweep);
  if (sweep === TURN) return pathOf(axes, [outer, inner], surface.snap);
  const cap = width > 0 ? look.cap[row] : LineCap.butt;
  const capAt = (edge: Contour, angle: number): void =>
    addCap(edge, (radiusX - width / 2) * Math.cos(angle), (radiusY - width / 2) * Math.sin(angle), cap);
  capAt(outer, start + sweep);
  capAt(inner, start);
  return pathOf(axes, [outer.concat(inner)], surface.snap);
}

function traceRoundedRect(projection: Projection, { roundedRects }: ListRows, row: number): Path | undefined {
  const { look } = roundedRects;
  const axes = axesAt(projection, roundedRects, row);
  const exact = anchoredBox(look, row);
  if (!touchesView(axes, exact, projection.surface)) return undefined;
  const { left, top, right, bottom } = snapBox(axes, exact, projection.surface);
  const [scaleX, scaleY, scale] = scalesOf(axes);
  const edgeAt = (inset: number): Contour => {
    const edge: Contour = [];
    CORNERS.forEach((corner, quarter) => {
      const radius = cornerRadius(look[corner][row], look.radius[row], right - left, bottom - top);
      const [radiusX, radiusY] = [Math.max(inset, radius * scaleX), Math.max(inset, radius * scaleY)];
      const x = quarter % 3 === 0 ? right * scaleX - radiusX : left * scaleX + radiusX;
      const y = quarter < 2 ? bottom * scaleY - radiusY : top * scaleY + radiusY;
      addArc(edge, x, y, radiusX - inset, radiusY - inset, (quarter * TURN) / 4, TURN / 4);
    });
    return edge;
  };
  const width = look.outline[row] * scale;
  const hollow = width > 0 && 2 * width < Math.min((right - left) * scaleX, (bottom - top) * scaleY);
  return pathOf(axes, hollow ? [edgeAt(0), reversed(edgeAt(width))] : [edgeAt(0)], false);
}

const TRACERS = { arcs: traceArc, polygons: tracePolygon, polylines: tracePolyline, roundedRects: traceRoundedRect };

/** What a row shows in a viewport, or undefined if that is nothing. */
export function tracePath(look: PathLook, projection: Projection, rows: ListRows, row: number): Path | undefined {
  return rows[look].look.alpha[row] > 0 ? TRACERS[look](projection, rows, row) : undefined;
}
