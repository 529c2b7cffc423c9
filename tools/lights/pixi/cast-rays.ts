import type { Outline } from './outline.ts';

const TURN = 2 * Math.PI;
/** Walls that are no farther apart than this, in pixels, touch. */
const GAP = 0.05;
/** A ray that grazes a face goes at most this many times `depth` along it. */
const MAX_SLANT = 4;
const FAR = 1e9;

/** A wall, and its place from the light. */
export interface NearWall {
  readonly outline: Outline;
  readonly x: number;
  readonly y: number;
}

/** Where the latest ray went into a wall and out, and the cosine of its angle to the face's normal. */
const hit = { enter: 0, leave: 0, facing: 1 };

function hitsCircle({ outline: { radius }, x, y }: NearWall, alongX: number, alongY: number): boolean {
  const aside = x * alongY - y * alongX;
  const half = Math.sqrt(radius * radius - aside * aside);
  const middle = x * alongX + y * alongY;
  hit.enter = middle - half;
  hit.leave = middle + half;
  hit.facing = half / radius;
  return half >= 0;
}

function hitsPolygon({ outline: { sides }, x, y }: NearWall, alongX: number, alongY: number): boolean {
  let enter = -FAR;
  let leave = FAR;
  for (let at = 0; at < sides.length; at += 3) {
    const speed = sides[at] * alongX + sides[at + 1] * alongY;
    const room = sides[at + 2] + sides[at] * x + sides[at + 1] * y;
    if (speed > 0) leave = Math.min(leave, room / speed);
    else if (speed === 0 && room < 0) return false;
    else if (speed < 0 && room / speed > enter) {
      enter = room / speed;
      hit.facing = -speed;
    }
  }
  hit.enter = enter;
  hit.leave = leave;
  // A ray through a corner that two walls share must not slip past both.
  return enter <= leave + 1e-6;
}

/** How far the light is outside a wall's nearest side. Below 0 it is inside. */
function clearance({ outline: { radius, sides }, x, y }: NearWall): number {
  let most = radius > 0 ? Math.hypot(x, y) - radius : -FAR;
  for (let at = 0; at < sides.length; at += 3)
    most = Math.max(most, -sides[at + 2] - sides[at] * x - sides[at + 1] * y);
  return most;
}

/** The angles between which a wall is seen from outside. */
function spanOf({ outline: { radius, corners }, x, y }: NearWall): [from: number, to: number] {
  if (radius > 0) {
    const half = Math.asin(radius / Math.hypot(x, y));
    return [Math.atan2(y, x) - half, Math.atan2(y, x) + half];
  }
  const [firstX, firstY] = [x + corners[0], y + corners[1]];
  let [from, to] = [0, 0];
  for (let at = 2; at < corners.length; at += 2) {
    const [ownX, ownY] = [x + corners[at], y + corners[at + 1]];
    const turn = Math.atan2(firstX * ownY - firstY * ownX, firstX * ownX + firstY * ownY);
    [from, to] = [Math.min(from, turn), Math.max(to, turn)];
  }
  return [Math.atan2(firstY, firstX) + from, Math.atan2(firstY, firstX) + to];
}

const directions = new Map<number, Float64Array>();

function directionsOf(count: number): Float64Array {
  const part = (_: unknown, at: number): number => (at % 2 ? Math.sin : Math.cos)((((at >> 1) + 0.5) * TURN) / count);
  if (!directions.has(count)) directions.set(count, Float64Array.from({ length: 2 * count }, part));
  return directions.get(count)!;
}

/** Lets each ray go on through the walls that touch the first it met. `passes` has a ray, and where it enters and leaves. */
function joinTouching(rays: Float32Array, passes: readonly number[]): void {
  for (let joined = true; joined;) {
    joined = false;
    for (let at = 0; at < passes.length; at += 3) {
      const own = 4 * passes[at];
      const leave = rays[own + 2];
      if (leave >= rays[own] + rays[own + 1] || passes[at + 1] > leave + GAP || Math.fround(passes[at + 2]) <= leave)
        continue;
      rays[own + 2] = passes[at + 2];
      joined = true;
    }
  }
}

/**
 * Fills four numbers for each of a light's rays, which go evenly round from half a step past the right: the distance at
 * which it meets a wall; the way from there over which it fades, so as to end `depth` behind the face; and the distance
 * at which it would come out again. Only the first face counts, so no seam between walls can show.
 */
export function castRays(rays: Float32Array, walls: readonly NearWall[], depth: number): void {
  const count = rays.length / 4;
  const along = directionsOf(count);
  const passes: number[] = [];
  rays.fill(FAR);
  // With the nearest first, most rays need not be tried against the walls behind.
  const sorted = walls.map((wall) => ({ wall, clear: clearance(wall) })).sort((a, b) => a.clear - b.clear);
  for (const { wall, clear } of sorted) {
    // That is a lamp which is carried.
    if (clear <= 0 && !wall.outline.isStatic) continue;
    const [from, to] = clear > GAP ? spanOf(wall) : [0, TURN];
    const first = Math.floor((from * count) / TURN - 0.5);
    const last = Math.min(first + count - 1, Math.ceil((to * count) / TURN - 0.5));
    const hits = wall.outline.radius > 0 ? hitsCircle : hitsPolygon;
    for (let index = first; index <= last; index++) {
      const ray = (index + 2 * count) % count;
      if (clear > rays[4 * ray] + MAX_SLANT * depth + GAP) continue;
      if (!hits(wall, along[2 * ray], along[2 * ray + 1]) || hit.leave <= GAP) continue;
      const enter = Math.max(0, hit.enter);
      passes.push(ray, enter, hit.leave);
      if (enter >= rays[4 * ray]) continue;
      rays[4 * ray] = enter;
      rays[4 * ray + 1] = GAP + depth * (hit.enter < -GAP ? 1 : Math.min(MAX_SLANT, 1 / hit.facing));
      rays[4 * ray + 2] = hit.leave;
    }
  }
  joinTouching(rays, passes);
}
