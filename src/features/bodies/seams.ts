// A large world is solved in strips, each with a rim of its neighbours' bodies, so that threads need not talk meanwhile.
// The strips follow from the world alone, so the result is the same on any number of threads.
import { hasBit } from '../../core/world/bits.ts';
import type { Strip } from '../collisions/strips.ts';
import { DEEP, writeSurroundings, type BodyColumns } from './body-columns.ts';
import { usualSize } from './body-grid.ts';
import type { BodySet } from './body-set.ts';
import { RESULT } from './strip-result.ts';

/** The width of the rim, in bodies. */
const RIM = 4;
/** The share of its size by which two strips may place a body differently, and still keep it from passing another. */
const AGREEMENT = 0.35;
const AGREEMENT_IF_DEEP = 0.2;

const { STRIDE, ENTITY, X, Y, VELOCITY_X, VELOCITY_Y, TOUCHING, FLOOR, FROM, TO, LEEWAY } = RESULT;

function placesAlong({ colliders }: BodyColumns, { axis }: Strip): Float32Array {
  return axis === 0 ? colliders.x : colliders.y;
}

/** The bodies of one strip, going in and coming out. */
export class StripBodies {
  #list = new Uint32Array(0);
  #result = new Float32Array(0);

  /** Those whose way may reach the strip or its rim, and any that is not finite. */
  select(columns: BodyColumns, all: Uint32Array, strip: Strip): Uint32Array {
    if (this.#list.length < all.length) this.#list = new Uint32Array(Math.ceil(all.length * 1.25));
    const { colliders, dt } = columns;
    const { radius } = colliders;
    const places = placesAlong(columns, strip);
    const [sizes, speeds] =
      strip.axis === 0 ? [colliders.width, columns.velocityX] : [colliders.height, columns.velocityY];
    const rim = RIM * usualSize(columns, all);
    const [list, from, to] = [this.#list, strip.from - rim, strip.to + rim];
    let count = 0;
    for (let index = 0; index < all.length; index++) {
      const e = all[index] | 0;
      const reach = Math.abs(sizes[e]) / 2 + Math.abs(radius[e]) + Math.abs(speeds[e]) * dt;
      list[count] = e;
      count += (+(places[e] - reach > to) | +(places[e] + reach < from)) ^ 1;
    }
    return list.subarray(0, count);
  }

  /** A list that the next call overwrites. */
  resultOf(bodies: BodySet, strip: Strip): Float32Array {
    const { count, entities, starts, moves, velocities, bounds, touching, floors } = bodies;
    const length = 2 + STRIDE * count;
    if (this.#result.length < length) this.#result = new Float32Array(Math.ceil(length * 1.25));
    const [result, places, { axis, from, to }] = [this.#result, placesAlong(bodies.columns, strip), strip];
    let [owned, rim] = [0, 0];
    for (let slot = 0; slot < count; slot++) {
      const place = places[entities[slot]];
      const at = 2 + STRIDE * (place >= from && place < to ? owned++ : count - ++rim);
      const middle = bounds[4 * slot + axis] + moves[2 * slot + axis] / 2;
      const reach = bounds[4 * slot + 2 + axis] + Math.abs(moves[2 * slot + axis]) / 2;
      result[at + ENTITY] = entities[slot];
      result[at + X] = starts[2 * slot] + moves[2 * slot];
      result[at + Y] = starts[2 * slot + 1] + moves[2 * slot + 1];
      result[at + VELOCITY_X] = velocities[2 * slot] + 0;
      result[at + VELOCITY_Y] = velocities[2 * slot + 1] + 0;
      result[at + TOUCHING] = touching[slot];
      result[at + FLOOR] = floors[slot];
      result[at + FROM] = middle - reach;
      result[at + TO] = middle + reach;
      result[at + LEEWAY] =
        (touching[slot] & DEEP ? AGREEMENT_IF_DEEP : AGREEMENT) * Math.min(bounds[4 * slot + 2], bounds[4 * slot + 3]);
    }
    result[0] = owned;
    result[1] = rim;
    return result.subarray(0, length);
  }
}

/** Whether a strip is the one to report a body's touch: that of the body, or of the lower of two. */
export function ownerTest(columns: BodyColumns, strip: Strip): (body: number, other: number) => boolean {
  const places = placesAlong(columns, strip);
  return (body, other) => {
    const place = places[other < body && hasBit(columns.isBody, other) ? other : body];
    return place >= strip.from && place < strip.to;
  };
}

/** Whether every body whose way reaches into another strip was solved there too, and to much the same place. */
export function stripsAgree(strips: readonly Strip[], results: readonly Float32Array[]): boolean {
  const rims = results.map((result) => {
    const records = new Map<number, number>();
    const end = 2 + STRIDE * (result[0] + result[1]);
    for (let at = 2 + STRIDE * result[0]; at < end; at += STRIDE) records.set(result[at + ENTITY] | 0, at);
    return records;
  });
  return results.every((result, own) => {
    const { from, to } = strips[own];
    for (let at = 2, end = 2 + STRIDE * result[0]; at < end; at += STRIDE) {
      if (result[at + FROM] >= from && result[at + TO] < to) continue;
      for (let other = 0; other < strips.length; other++) {
        if (other === own || result[at + TO] < strips[other].from || result[at + FROM] >= strips[other].to) continue;
        const there = rims[other].get(result[at + ENTITY] | 0);
        if (there === undefined) return false;
        const [offX, offY] = [results[other][there + X] - result[at + X], results[other][there + Y] - result[at + Y]];
        if (offX * offX + offY * offY > result[at + LEEWAY] * result[at + LEEWAY]) return false;
      }
    }
    return true;
  });
}

export function writeStrip(columns: BodyColumns, result: Float32Array): void {
  const { velocityX, velocityY } = columns;
  const { x, y } = columns.colliders;
  for (let at = 2, end = 2 + STRIDE * result[0]; at < end; at += STRIDE) {
    const e = result[at + ENTITY] | 0;
    x[e] = result[at + X];
    y[e] = result[at + Y];
    velocityX[e] = result[at + VELOCITY_X];
    velocityY[e] = result[at + VELOCITY_Y];
    writeSurroundings(columns, e, result[at + TOUCHING] | 0, result[at + FLOOR] | 0);
  }
}
