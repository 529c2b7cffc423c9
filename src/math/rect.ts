import type { Rect, Vec2 } from './types.ts';

// Every field is computed before any is stored, so `out` may be one of the inputs.
function put(out: Rect | undefined, x: number, y: number, width: number, height: number): Rect {
  if (out === undefined) return { x, y, width, height };
  out.x = x;
  out.y = y;
  out.width = width;
  out.height = height;
  return out;
}

/** A size that reaches from `start` to `end`. Their difference alone may round to just short of it. */
function reach(start: number, end: number): number {
  const size = end - start;
  return start + size < end ? size + size * Number.EPSILON : size;
}

/** A size that stops at `end` or just before. Their difference alone may round to just past it. */
function fit(start: number, end: number): number {
  const size = end - start;
  return start + size > end ? size - size * Number.EPSILON : size;
}

/** The rectangle of the given size around `point`. */
export function fromCenter(point: Readonly<Vec2>, width: number, height: number, out?: Rect): Rect {
  return put(out, point.x - width / 2, point.y - height / 2, width, height);
}

/** The middle of `rect`. */
export function center(rect: Readonly<Rect>, out: Vec2 = { x: 0, y: 0 }): Vec2 {
  out.x = rect.x + rect.width / 2;
  out.y = rect.y + rect.height / 2;
  return out;
}

/** Whether `point` is inside `rect` or on its edge. */
export function containsPoint(rect: Readonly<Rect>, point: Readonly<Vec2>): boolean {
  return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y && point.y <= rect.y + rect.height;
}

/** Whether no part of `inner` is outside `outer`. */
export function containsRect(outer: Readonly<Rect>, inner: Readonly<Rect>): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

/** Whether `a` and `b` share a point. Touching counts. */
export function overlaps(a: Readonly<Rect>, b: Readonly<Rect>): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** What `a` and `b` share, which has no area if they only touch. If they are apart: `null`, and `out` is untouched. */
export function intersection(a: Readonly<Rect>, b: Readonly<Rect>, out?: Rect): Rect | null {
  if (!overlaps(a, b)) return null;
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const right = Math.min(a.x + a.width, b.x + b.width);
  const bottom = Math.min(a.y + a.height, b.y + b.height);
  return put(out, x, y, fit(x, right), fit(y, bottom));
}

/** The smallest rectangle that contains `a` and `b`. */
export function union(a: Readonly<Rect>, b: Readonly<Rect>, out?: Rect): Rect {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const right = Math.max(a.x + a.width, b.x + b.width);
  const bottom = Math.max(a.y + a.height, b.y + b.height);
  return put(out, x, y, reach(x, right), reach(y, bottom));
}
