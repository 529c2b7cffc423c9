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

/** Cuts the plane into up to `threads` strips of about as many entities each. Any cut gives the same contacts. */
export function planStrips(places: readonly Float32Array[], entities: Uint32Array, threads: number): Strip[] {
  const count = Math.min(threads, Math.floor(entities.length / COLLIDERS_A_STRIP));
  if (count <= 1) return [EVERYWHERE];
  const [spreadX, spreadY] = sampled.map((samples, axis) => {
    for (let n = 0; n < SAMPLES; n++)
      samples[n] = places[axis][entities[Math.floor((n * entities.length) / SAMPLES)]] || 0;
    samples.sort();
    return samples[(SAMPLES * 3) / 4] - samples[SAMPLES / 4];
  });
  const axis = spreadY > spreadX ? 1 : 0;
  const cuts = Array.from({ length: count - 1 }, (_, n) => sampled[axis][Math.floor(((n + 1) * SAMPLES) / count)]);
  return [-Infinity, ...cuts].map((from, n) => ({ axis, from, to: cuts[n] ?? Infinity }));
}
