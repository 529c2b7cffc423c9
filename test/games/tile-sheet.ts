import { spriteSheet } from 'stagecue';

/** 8 by 4 frames of 16 pixels, each of one colour. */
export const sheet = spriteSheet('blocks', new URL('./blocks.png', import.meta.url), { frameWidth: 16 });

export const [ROCK, ORE, SLOPE, PLANK, SLAB, MUD, MOSS] = [1, 2, 3, 4, 5, 6, 7];

const corners = (...flat: number[]) => flat.flatMap((x, at) => (at % 2 ? [] : { x, y: flat[at + 1] }));

export const TILES = {
  [ROCK]: { solid: true, class: 'Rock' },
  [ORE]: { solid: true, class: 'Ore', properties: { worth: 5 } },
  [SLOPE]: { shape: corners(0, 16, 16, 0, 16, 16) },
  [PLANK]: { oneWay: true },
  [SLAB]: { shape: corners(0, 8, 16, 8, 16, 16, 0, 16) },
  [MUD]: { properties: { cost: 4 } },
};

/** From 0 up to 1, by its arguments alone. */
export function noise(a: number, b: number, c = 0): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77) ^ Math.imul(c + 1, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) >>> 0) / 0x1_0000_0000;
}
