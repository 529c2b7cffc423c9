import { math, type Vec2 } from 'stagecue';

export const TICK_RATE = 60;
export const DAWN = 300;
export const TURN = 2 * Math.PI;

/** The size of the horde at each half minute. */
const CROWDS = [36, 130, 320, 750, 1600, 3200, 6000, 10_000, 15_000, 20_000, 20_000, 20_000];

export const PACK_TICKS = 6;

/** What is this many times further off than the hero sees is gone. */
export const STRAY = 1.6;

/** The scenery repeats after this many pixels each way. */
export const FIELD = 3072;

export function crowdAt(seconds: number): number {
  const step = Math.floor(seconds / 30);
  return math.lerp(CROWDS[step], CROWDS[step + 1], seconds / 30 - step);
}

/** How far the corners of the view are from the hero. The camera draws back to make room for the crowd. */
export const sightFor = (crowd: number): number => 340 + 6.2 * Math.sqrt(crowd);

export const packSize = (crowd: number): number => Math.ceil(crowd / 60);

export const polar = (angle: number, length: number): Vec2 => ({
  x: length * math.cos(angle),
  y: length * math.sin(angle),
});

/** The nth place in a disc that is filled evenly from its middle, with `room` square pixels for each. */
export const spiral = (n: number, room: number): Vec2 => polar(n * 2.39996, Math.sqrt((n * room) / Math.PI));

/** The copy of a coordinate of the scenery that is nearest to `middle`. */
export const wrap = (at: number, middle: number): number => at + FIELD * Math.round((middle - at) / FIELD);

/** The places of a pack that is about to come into sight. */
export function pack(hero: Vec2, sight: number, bearing: number, count: number, radius: number): Vec2[] {
  const middle = math.vec2.add(hero, polar(bearing, sight + 2 * radius * Math.sqrt(count)));
  return Array.from({ length: count }, (_, n) => math.vec2.add(middle, spiral(n, 12 * radius * radius)));
}
