import { MAX_CORNERS, type Convex } from './convex.ts';
import type { Probe } from './geometry.ts';

/** A polygon, or without one a box, which for a circle has no size. */
export interface Core {
  readonly polygon: Convex | undefined;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const BOX = [-1, -1, 0, -1, 1, -1, 1, 0, 1, 1, 0, 1, -1, 1, -1, 0];
const operands = [new Float64Array(4 * MAX_CORNERS), new Float64Array(4 * MAX_CORNERS)];

/** Writes the edges of a core, turned half round if `sign` is -1, in the order of `Convex`. Gives how many there are. */
function writeEdges(to: Float64Array, { polygon, halfWidth, halfHeight }: Core, sign: number): number {
  if (!polygon) {
    for (let at = 0; at < 16; at++) to[at] = BOX[at] * (at & 2 ? 1 : at & 1 ? halfHeight : halfWidth);
    return halfWidth + halfHeight > 0 ? 4 : 0;
  }
  const { edges, count } = polygon;
  let first = 0;
  while (sign < 0 && halfOfTurn(edges, first) === 0) first += 4;
  for (let at = 0; at < 4 * count; at++) to[at] = sign * edges[(first + at) % (4 * count)];
  return count;
}

/** 0 for an edge in the first half of the turn, which goes right or down, and 1 for one in the second. */
function halfOfTurn(edges: Float64Array, at: number): number {
  return +(edges[at + 2] < 0 || (edges[at + 2] === 0 && edges[at + 3] > 0));
}

/** The offsets at which two cores overlap, if either is a polygon: their Minkowski difference. A probe rounds it. */
export class Outline {
  readonly #edges = new Float64Array(8 * MAX_CORNERS + 4);
  #end = 0;
  /** How far the box that makes up part of the outline is drawn in on each side. */
  inset = 0;

  set(own: Core, other: Core): this {
    const [first, second] = operands;
    const firstEnd = 4 * writeEdges(first, other, 1);
    const secondEnd = 4 * writeEdges(second, own, -1);
    const edges = this.#edges;
    let end = 0;
    for (let i = 0, j = 0; i < firstEnd || j < secondEnd; end += 4) {
      const turn = first[i + 3] * second[j + 2] - first[i + 2] * second[j + 3];
      const order = i === firstEnd ? 1 : j === secondEnd ? -1 : halfOfTurn(first, i) - halfOfTurn(second, j) || turn;
      const [a, b] = [i < firstEnd ? i : 0, j < secondEnd ? j : 0];
      edges[end] = first[a] + second[b];
      edges[end + 1] = first[a + 1] + second[b + 1];
      edges[end + 2] = (order <= 0 ? first[i + 2] : second[j + 2]) + 0;
      edges[end + 3] = (order <= 0 ? first[i + 3] : second[j + 3]) + 0;
      if (order <= 0) i += 4;
      if (order >= 0) j += 4;
    }
    edges[end] = edges[0];
    edges[end + 1] = edges[1];
    this.#end = end;
    this.inset = 0;
    return this;
  }

  /** How far a point is outside the line of an edge. */
  #gap(at: number, x: number, y: number): number {
    const edges = this.#edges;
    const inset = this.inset * (Math.abs(edges[at + 2]) + Math.abs(edges[at + 3]));
    return (x - edges[at]) * edges[at + 2] + (y - edges[at + 1]) * edges[at + 3] + inset;
  }

  /** How far a point is past the corner that starts at `corner`, in the direction of an edge. */
  #along(at: number, corner: number, x: number, y: number): number {
    const edges = this.#edges;
    return (y - edges[corner + 1]) * edges[at + 2] - (x - edges[corner]) * edges[at + 3];
  }

  #widest(x: number, y: number): number {
    let widest = 0;
    for (let at = 4; at < this.#end; at += 4) if (this.#gap(at, x, y) > this.#gap(widest, x, y)) widest = at;
    return widest;
  }

  #face(probe: Probe, at: number): void {
    probe.normalX = this.#edges[at + 2];
    probe.normalY = this.#edges[at + 3];
    probe.onCorner = false;
  }

  measure(probe: Probe): number {
    const { x, y } = probe;
    const edges = this.#edges;
    const at = this.#widest(x, y);
    const gap = this.#gap(at, x, y);
    this.#face(probe, at);
    if (gap <= 0 || (this.#along(at, at, x, y) >= 0 && this.#along(at, at + 4, x, y) <= 0)) return gap - probe.radius;
    const corner = this.#along(at, at, x, y) < 0 ? at : at + 4;
    const [offX, offY] = [x - edges[corner], y - edges[corner + 1]];
    const reach = Math.sqrt(offX * offX + offY * offY);
    probe.normalX = offX / reach + 0;
    probe.normalY = offY / reach + 0;
    probe.onCorner = true;
    return reach - probe.radius;
  }

  /** Whether the point is within `margin` of a corner, or beyond it. */
  atCorner({ x, y }: Probe, margin: number): boolean {
    let near = 0;
    for (let at = 0; at < this.#end; at += 4) near += +(this.#gap(at, x, y) >= -margin);
    return near > 1;
  }

  cast(probe: Probe, moveX: number, moveY: number): boolean {
    return probe.radius > 0 ? this.#castRounded(probe, moveX, moveY) : this.#castSharp(probe, moveX, moveY);
  }

  #castSharp(probe: Probe, moveX: number, moveY: number): boolean {
    let [enter, leave, entered] = [-Infinity, Infinity, 0];
    for (let at = 0; at < this.#end; at += 4) {
      const gap = this.#gap(at, probe.x, probe.y);
      const approach = -(moveX * this.#edges[at + 2] + moveY * this.#edges[at + 3]);
      if (approach === 0 && gap > 0) return false;
      if (approach < 0) leave = Math.min(leave, gap / approach);
      if (approach > 0 && gap / approach > enter) [enter, entered] = [gap / approach, at];
    }
    if (enter < 0 || enter > 1 || enter > leave) return false;
    probe.time = enter + 0;
    this.#face(probe, entered);
    return true;
  }

  #castRounded(probe: Probe, moveX: number, moveY: number): boolean {
    const { x, y, radius } = probe;
    if (this.measure(probe) < 0) return false;
    const edges = this.#edges;
    for (let at = 0; at < this.#end; at += 4) {
      const approach = -(moveX * edges[at + 2] + moveY * edges[at + 3]);
      const time = (this.#gap(at, x, y) - radius) / approach;
      if (!(approach > 0 && time >= 0 && time <= 1)) continue;
      const [atX, atY] = [x + moveX * time, y + moveY * time];
      if (this.#along(at, at, atX, atY) < 0 || this.#along(at, at + 4, atX, atY) > 0) continue;
      probe.time = time + 0;
      this.#face(probe, at);
      return true;
    }
    let [first, earliest] = [-1, Infinity];
    for (let at = 0; at < this.#end; at += 4) {
      const hit = probe.castAtCircle(x - edges[at], y - edges[at + 1], moveX, moveY);
      if (hit && probe.time < earliest) [first, earliest] = [at, probe.time];
    }
    return first >= 0 && probe.castAtCircle(x - edges[first], y - edges[first + 1], moveX, moveY);
  }
}
