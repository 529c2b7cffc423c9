import { PNG } from 'pngjs';
import { save } from './save.ts';

/** The colour of a pixel, or nothing where it is clear. */
export type Painter = (x: number, y: number) => number | undefined;

export const INK = 0x2a1b33;

const PALETTE: Readonly<Record<string, number>> = {
  k: INK,
  o: 0xf5862f,
  r: 0xc9532b,
  w: 0xfff4e0,
  b: 0x3b7dd8,
  y: 0xffd541,
  p: 0x9a4fc4,
  q: 0xd68ef0,
  n: 0x6b4032,
  m: 0xc58b52,
  g: 0x3e9a4f,
  s: 0x8b93b8,
  e: 0xe8455a,
};

export function savePicture(name: string, width: number, height: number, painter: Painter): void {
  const png = new PNG({ width, height });
  for (let pixel = 0; pixel < width * height; pixel++) {
    const color = painter(pixel % width, Math.floor(pixel / width));
    if (color !== undefined) png.data.writeUInt32BE(color * 256 + 255, pixel * 4);
  }
  save(name, PNG.sync.write(png, { deflateStrategy: 0 }));
}

/** A picture from rows of palette letters, with spaces between the rows. */
export function stamp(picture: string, left: number = 0, top: number = 0): Painter {
  const rows = picture.trim().split(/\s+/);
  return (x, y) => PALETTE[rows[y - top]?.[x - left]];
}

/** The first is in front. */
export function layered(...painters: Painter[]): Painter {
  return (x, y) => painters.map((painter) => painter(x, y)).find((color) => color !== undefined);
}

export function outlined(painter: Painter): Painter {
  return (x, y) => {
    const beside = [painter(x - 1, y), painter(x + 1, y), painter(x, y - 1), painter(x, y + 1)];
    return painter(x, y) ?? (beside.some((color) => color !== undefined) ? INK : undefined);
  };
}

/** From 0 up to 1, and always the same for one place. */
export function grain(x: number, y: number): number {
  const mixed = Math.imul(x + 17, 374761393) + Math.imul(y + 31, 668265263);
  const again = Math.imul(mixed ^ (mixed >>> 13), 1274126177);
  return ((again ^ (again >>> 16)) >>> 0) / 0x100000000;
}
