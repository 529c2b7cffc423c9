import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { math } from 'stagecue';

/** A pixel's colour, with its opacity if that is not 1, or nothing where it is clear. */
export type Pixels = (x: number, y: number) => number | readonly [color: number, alpha: number] | undefined;

export const INK = 0x1a1226;

export function save(name: string, bytes: Uint8Array): void {
  writeFileSync(new URL(`../../public/dig/${name}`, import.meta.url), bytes);
}

export function encodePng(width: number, height: number, pixels: Pixels): Buffer {
  const png = new PNG({ width, height });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = pixels(x, y) ?? [0, 0];
      const [color, alpha] = typeof pixel === 'number' ? [pixel, 1] : pixel;
      png.data.writeUInt32BE(color * 256 + Math.round(255 * alpha), 4 * (y * width + x));
    }
  }
  return PNG.sync.write(png, { deflateStrategy: 0 });
}

export function savePng(name: string, width: number, height: number, pixels: Pixels): void {
  save(name, encodePng(width, height, pixels));
}

export function saveSheet(name: string, side: number, columns: number, frames: readonly Pixels[]): void {
  savePng(name, side * columns, side * Math.ceil(frames.length / columns), (x, y) =>
    frames[Math.floor(y / side) * columns + Math.floor(x / side)]?.(x % side, y % side),
  );
}

/** The colour of a ramp, from dark to light, that is nearest to a level. */
export const shade = (ramp: readonly number[], level: number): number =>
  ramp[math.clamp(Math.round(level), 0, ramp.length - 1)];

const LETTERS: Record<string, number> = {
  ...{ k: INK, w: 0xffffff, y: 0xffd23e, Y: 0xe0921e, l: 0xfff6b0, s: 0xffc79a, S: 0xe08e6c, r: 0xe8503c, R: 0xa02c3c },
  ...{ b: 0x4a8ae8, B: 0x2e52a8, n: 0x9a6238, N: 0x5c3828, g: 0xc4cce0, G: 0x747ca0, c: 0x70f0ff, o: 0xff8a2a },
  ...{ p: 0x7a58b0, P: 0x46306e, e: 0xff4a5a, t: 0xe0c090, T: 0xa88458 },
};

/** From rows of letters with spaces between them, with its top left corner at a place. */
export function drawing(text: string, left: number, top: number, letters: Record<string, number> = LETTERS): Pixels {
  const rows = text.trim().split(/\s+/);
  return (x, y) => letters[rows[y - top]?.[x - left]];
}

/** The last is in front. */
export function over(...parts: Pixels[]): Pixels {
  return (x, y) => parts.reduce<ReturnType<Pixels>>((under, part) => part(x, y) ?? under, undefined);
}

export function inked(pixels: Pixels, ink: number = INK): Pixels {
  const near = (x: number, y: number): boolean =>
    [-1, 1].some((step) => pixels(x + step, y) !== undefined || pixels(x, y + step) !== undefined);
  return (x, y) => pixels(x, y) ?? (near(x, y) ? ink : undefined);
}

export const times = (count: number, make: (n: number) => Pixels): Pixels[] =>
  Array.from({ length: count }, (_, n) => make(n));
