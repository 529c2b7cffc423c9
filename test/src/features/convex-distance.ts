// Distances between convex shapes from their corners alone, to compare the engine's with.
import type { Vec2 } from 'stagecue';

export interface Form {
  width?: number;
  height?: number;
  radius?: number;
  points?: Vec2[];
}

export function randomForm(random: () => number, kind = ['box', 'circle', 'polygon'][Math.floor(3 * random())]): Form {
  const size = () => 2 + 14 * random();
  if (kind === 'box') return { width: 2 * size(), height: 2 * size() };
  if (kind === 'circle') return { radius: size() };
  const [count, across, down, turn] = [3 + Math.floor(5 * random()), size(), size(), random() < 0.5 ? 1 : -1];
  const angles = Array.from({ length: count }, (_, n) => (turn * 2 * Math.PI * (n + 0.8 * random())) / count);
  return { points: angles.map((angle) => ({ x: 3 + across * Math.cos(angle), y: down * Math.sin(angle) - 2 })) };
}

export function cornersOf({ width = 0, height = 0, radius = 0, points }: Form, at: Vec2) {
  const box = [-1, 1, 1, -1].map((side, n) => ({ x: (side * width) / 2, y: ((n < 2 ? -1 : 1) * height) / 2 }));
  return { radius, corners: (points ?? box).map(({ x, y }) => ({ x: at.x + x, y: at.y + y })) };
}

type Placed = ReturnType<typeof cornersOf>;
const edgesOf = ({ corners }: Placed) => corners.map((from, n) => [from, corners[(n + 1) % corners.length]]);

function toSegment(point: Vec2, [from, to]: Vec2[]) {
  const [x, y] = [to.x - from.x, to.y - from.y];
  const share = Math.min(1, Math.max(0, ((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y) || 0));
  return Math.hypot(from.x + x * share - point.x, from.y + y * share - point.y);
}

/** Negative for two that overlap: the least move that parts them. */
export function distanceBetween(a: Placed, b: Placed) {
  let widest = -Infinity;
  for (const [from, to] of [...edgesOf(a), ...edgesOf(b)]) {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (length === 0) continue;
    const along = ({ x, y }: Vec2) => (x * (to.y - from.y) - y * (to.x - from.x)) / length;
    const [ofA, ofB] = [a.corners.map(along), b.corners.map(along)];
    widest = Math.max(widest, Math.min(...ofA) - Math.max(...ofB), Math.min(...ofB) - Math.max(...ofA));
  }
  if (widest <= 0 && widest > -Infinity) return widest - a.radius - b.radius;
  const least = (from: Placed, to: Placed) =>
    Math.min(...from.corners.flatMap((corner) => edgesOf(to).map((edge) => toSegment(corner, edge))));
  return Math.min(least(a, b), least(b, a)) - a.radius - b.radius;
}
