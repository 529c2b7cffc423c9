import type { Vec2 } from 'stagecue';
import { FIELD, spiral } from './night.ts';

export const TILE = 512;

/** Each name is also a frame of the atlas. What has a radius is in everyone's way. */
export const SCENERY = [
  { name: 'pine', radius: 9, count: 50, clearing: 3 },
  { name: 'grave', radius: 11, count: 80, clearing: 1.4 },
  { name: 'tuft', radius: 0, count: 900, clearing: 1 },
  { name: 'caps', radius: 0, count: 220, clearing: 0.7 },
];

/** Places all over the field, but for its middle. */
export function scatter({ count, clearing }: (typeof SCENERY)[number]): Vec2[] {
  const room = (FIELD * FIELD) / count;
  const places = Array.from({ length: 2 * count }, (_, n) => spiral(n + clearing, room));
  return places.filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < FIELD / 2 - 20);
}
