import type { Rect } from '../../../src/formats/maps/map-types.ts';

/** Quads go to the GPU a page at a time, as a texture with four words in a texel. */
export const PAGE_TEXELS = 16_384;
export const PAGE_WIDTH = 1024;
/** The texels in a line of the styles' texture, two for each. */
export const STYLES_WIDTH = 2048;

/**
 * A quad is eight words, in device pixels: centre x, centre y, half width, half height (negative to flip), angle,
 * colour, style and detail. A shape's style holds its corners, and its detail is its outline. A picture's style holds
 * the corner of a rectangle of texels, and its detail that rectangle's size and, in the top four bits, a texture unit.
 */
export const QUAD_WORDS = 8;
/** A sprite's quad is shorter: the x and y of its `Transform`, the place of its style, and the unit in the top bits. */
export const SPRITE_WORDS = 4;

/** Flags in a quad's style. `SWAPPED` exchanges the axes of a picture's texels. */
export const ADDITIVE = 1 << 28;
export const SWAPPED = 1 << 29;
export const RECTANGLE = 0;
export const CIRCLE = 1;

/** Turned edges cannot be made exact, so they overlap by this many device pixels instead. */
export const SLIVER = 0.06;

/** `packTexels` has 14 bits for each number. */
export const MAX_TEXTURE_SIZE = 1 << 14;

/** The style of a picture's quad, without blending. */
export function styleOf({ x, y }: Rect, swapped: boolean): number {
  return packTexels(x, y) | (swapped ? SWAPPED : 0);
}

/** The detail of a picture's quad, without a texture unit. */
export function detailOf({ width, height }: Rect): number {
  return packTexels(width - 1, height - 1);
}

export function packTexels(x: number, y: number): number {
  return (x & 0x3fff) | ((y & 0x3fff) << 14);
}

/** The way of blending that a draw call needs for a `Blend`. Adding is done by a flag, within a normal call. */
export function callBlend(blend: number): number {
  return blend === 2 || blend === 3 ? blend : 0;
}

/** 0xAARRGGBB, for an alpha above 0. */
export function packColor(color: number, alpha: number): number {
  return (color & 0xffffff) | (alpha < 1 ? (alpha * 255 + 0.5) << 24 : 255 << 24);
}

/** Moves a quad's centre by a distance along its own axes. */
export function shiftQuad(floats: Float32Array, at: number, right: number, down: number): void {
  const angle = floats[at + 4];
  const cos = angle === 0 ? 1 : Math.cos(angle);
  const sin = angle === 0 ? 0 : Math.sin(angle);
  floats[at] += right * cos - down * sin;
  floats[at + 1] += right * sin + down * cos;
}

/** Whether a quad may touch a canvas of the given size. Every test is written so that NaN fails it. */
export function isSeen(floats: Float32Array, at: number, width: number, height: number): boolean {
  const x = floats[at];
  const y = floats[at + 1];
  const across = Math.abs(floats[at + 2]);
  const down = Math.abs(floats[at + 3]);
  const angle = floats[at + 4];
  if (!(across * down > 0 && across + down + angle < Infinity)) return false;
  const reachX = angle === 0 ? across + 1 : across + down + 1;
  const reachY = angle === 0 ? down + 1 : reachX;
  return x > -reachX && x < width + reachX && y > -reachY && y < height + reachY;
}

/** Closes the gap that culled quads left, for the five words that a projection wrote. */
export function moveQuad(words: Int32Array, from: number, to: number): void {
  for (let word = 0; word < 5; word++) words[to + word] = words[from + word];
}
