import { mkdirSync, writeFileSync } from 'node:fs';
import { math } from 'stagecue';
import { INK, drawing, encodePng, inked, type Pixels } from '../../dig/art/picture.ts';

export { INK, inked, over, shade, times, type Pixels } from '../../dig/art/picture.ts';
export { hash, noise } from '../../dig/cave/noise.ts';

const FOLDER = new URL('../../public/quest/', import.meta.url);

export function save(name: string, contents: string | Uint8Array): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(name, FOLDER), contents);
}

export function savePng(name: string, width: number, height: number, pixels: Pixels): void {
  save(name, encodePng(width, height, pixels));
}

/** From dark to light. */
export const LEAVES = [0x1b3a35, 0x24563c, 0x347a44, 0x529c4c, 0x84c45c];
export const WOOD = [0x3e2630, 0x65402f, 0x946038, 0xbc8a50, 0xe0b878];
export const STONE = [0x2c2a44, 0x4a4a68, 0x70728e, 0x9a9eb2, 0xc8ccd4];
export const GOLD = [0x8a4a20, 0xc8801e, 0xf0b42c, 0xffdc5c, 0xfff8c0];

export type Palette = Record<string, number>;

const PALETTE: Palette = {
  ...{ k: INK, w: 0xfff8e8, W: 0xc8c0b8, s: 0xffcfa0, S: 0xe09a74, y: GOLD[3], Y: GOLD[1], r: 0xe8504c, R: 0x9c2c44 },
  ...{ n: WOOD[2], N: WOOD[1], m: WOOD[4], g: STONE[4], G: STONE[2], b: 0x58a0f0, B: 0x34589c, i: 0xa8f4ff },
  ...{ l: 0x84d45c, L: LEAVES[2], p: 0x9868c8, P: 0x54347c, o: 0xf09040 },
};

/** From rows of palette letters, with spaces between them. */
export function stamp(rows: string, left: number = 0, top: number = 0, palette: Palette = {}): Pixels {
  return drawing(rows, left, top, { ...PALETTE, ...palette });
}

/** The left half is given, and the right mirrors it. */
export const mirrored = (rows: string): string =>
  rows.replace(/\S+/g, (row) => row + Array.from(row).reverse().join(''));

/** How far out in an ellipse a pixel is: 1 at its edge. */
export const radial = (dx: number, dy: number, rx: number, ry: number = rx): number => math.hypot(dx / rx, dy / ry);

export const shadow =
  (x0: number, y0: number, rx: number, ry: number): Pixels =>
  (x, y) =>
    radial(x - x0, y - y0, rx, ry) < 1 ? [INK, 0.3] : undefined;

/** Frames of one size. The pivot is `foot` pixels down, and by default in the middle. */
export interface Art {
  readonly width: number;
  readonly height: number;
  readonly foot?: number;
  readonly frames: readonly Pixels[];
}

export const art = (width: number, height: number, foot: number | undefined, ...frames: Pixels[]): Art => ({
  ...{ width, height, foot, frames },
});

/** A small outlined picture, as large as its rows need. */
export function icon(rows: string, palette?: Palette): Art {
  const lines = rows.trim().split(/\s+/);
  const [width, height] = [lines[0].length, lines.length].map((side) => side + 2 + (side % 2));
  return art(width, height, undefined, inked(stamp(rows, 1, 1, palette)));
}
