import { math } from 'stagecue';

/** From 0 up to 1, and always the same for one place and seed. */
export function hash(x: number, y: number, seed: number = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 0x9e37, 0x165667b1) ^ Math.imul(seed + 1, 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 0x1_0000_0000;
}

const ease = (share: number): number => share * share * (3 - 2 * share);

/** Smooth value noise from 0 to 1, with about one hill for each unit. It repeats after `period` units. */
export function noise(x: number, y: number, seed: number, period: number = 1024): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const at = (dx: number, dy: number): number =>
    hash((left + dx + period) % period, (top + dy + period) % period, seed);
  const across = ease(x - left);
  return math.lerp(math.lerp(at(0, 0), at(1, 0), across), math.lerp(at(0, 1), at(1, 1), across), ease(y - top));
}
