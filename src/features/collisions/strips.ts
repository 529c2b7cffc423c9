import type { Vec2 } from '../../math/types.ts';

/** The band of the plane from `from` up to but not including `to`, along x (axis 0) or y (axis 1). */
export interface Strip {
  readonly axis: number;
  readonly from: number;
  readonly to: number;
}

export const EVERYWHERE: Strip = { axis: 0, from: -Infinity, to: Infinity };

/** With fewer colliders than this for each, one more thread costs more than it saves. */
const COLLIDERS_A_STRIP = 6000;
const SAMPLES = 512;

const sampled = [new Float32Array(SAMPLES), new Float32Array(SAMPLES)];

/** A strip of bodies also solves a rim of its neighbours', which this many make a small part of its work. */
const BODIES_A_STRIP = 6000;
const MOST_BODY_STRIPS = 16;

/** Up to `threads` strips to find overlaps in. Any cut gives the same contacts. */
export function planStrips(places: readonly Float32Array[], entities: Uint32Array, threads: number): Strip[] {
  return cutPlane(places, entities, Math.min(threads, Math.floor(entities.length / COLLIDERS_A_STRIP)));
}

/** The strips to solve bodies in: a power of two, whatever the threads. They run along gravity, so that no stack is cut. */
export function planBodyStrips(places: readonly Float32Array[], entities: Uint32Array, gravity: Vec2): Strip[] {
  const count = Math.min(MOST_BODY_STRIPS, 1 << (31 - Math.clz32((entities.length / BODIES_A_STRIP) | 1)));
  const axis = gravity.x === 0 && gravity.y === 0 ? undefined : +(Math.abs(gravity.x) > Math.abs(gravity.y));
  return cutPlane(places, entities, count, axis);
}

/** Strips of about as many entities each, by default across the axis on which they are more spread. */
function cutPlane(places: readonly Float32Array[], entities: Uint32Array, count: number, across?: number): Strip[] {
  if (count <= 1) return [EVERYWHERE];
  const [spreadX, spreadY] = sampled.map((samples, axis) => {
    for (let n = 0; n < SAMPLES; n++)
      samples[n] = places[axis][entities[Math.floor((n * entities.length) / SAMPLES)]] || 0;
    samples.sort();
    return samples[(SAMPLES * 3) / 4] - samples[SAMPLES / 4];
  });
  const axis = across ?? +(spreadY > spreadX);
  const cuts = Array.from({ length: count - 1 }, (_, n) => sampled[axis][Math.floor(((n + 1) * SAMPLES) / count)]);
  return [-Infinity, ...cuts].map((from, n) => ({ axis, from, to: cuts[n] ?? Infinity }));
}
