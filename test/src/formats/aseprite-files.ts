// Writes `.aseprite` files chunk by chunk, from the format's own description.
import { deflateSync } from 'node:zlib';

type Bytes = readonly number[] | Uint8Array;

const join = (...parts: Bytes[]) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));
const words = (...values: number[]) => new Uint8Array(new Uint16Array(values).buffer);
const longs = (...values: number[]) => new Uint8Array(new Uint32Array(values).buffer);
const zeros = (count: number) => new Uint8Array(count);
const text = (value: string) => join(words(Buffer.byteLength(value)), Buffer.from(value));
const sized = (body: Uint8Array) => join(longs(body.length + 4), body);

export const chunk = (type: number, ...parts: Bytes[]) => sized(join(words(type), ...parts));

/** Colours are written `0xrrggbbaa`. */
export const rgba = (...colors: number[]) => Buffer.from(longs(...colors)).swap32();

export function layer({ name = 'layer', flags = 1, type = 0, level = 0, blend = 0, opacity = 255 } = {}) {
  return chunk(
    0x2004,
    words(flags, type, level, 0, 0, blend),
    [opacity],
    zeros(3),
    text(name),
    type === 2 ? longs(0) : [],
  );
}

interface Place {
  x?: number;
  y?: number;
  opacity?: number;
  z?: number;
}

const anyCel = (index: number, type: number, { x = 0, y = 0, opacity = 255, z = 0 }: Place, ...body: Bytes[]) =>
  chunk(0x2005, words(index, x, y), [opacity], words(type, z), zeros(5), ...body);

export const cel = (index: number, [width, height]: number[], pixels: Bytes, place: Place = {}) =>
  anyCel(index, 2, place, words(width, height), deflateSync(join(pixels)));
export const rawCel = (index: number, [width, height]: number[], pixels: Bytes) =>
  anyCel(index, 0, {}, words(width, height), pixels);
export const linkedCel = (index: number, frame: number, place: Place = {}) => anyCel(index, 1, place, words(frame));

export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL] = [0x80000000, 0x40000000, 0x20000000];

export function tileCel(index: number, [width, height]: number[], tiles: number[]) {
  const masks = longs(0x1fffffff, FLIP_X, FLIP_Y, FLIP_DIAGONAL);
  return anyCel(index, 3, {}, words(width, height, 32), masks, zeros(10), deflateSync(longs(...tiles)));
}

export function tileset(side: number, count: number, pixels?: Bytes) {
  const packed = pixels && deflateSync(join(pixels));
  const rest = packed ? join(longs(packed.length), packed) : longs(1, 0);
  return chunk(0x2023, longs(0, packed ? 6 : 5, count), words(side, side, 1), zeros(14), text('tiles'), rest);
}

export const palette = (first: number, ...colors: number[]) =>
  chunk(
    0x2019,
    longs(256, first, first + colors.length - 1),
    zeros(8),
    ...colors.map((color) => join(words(0), rgba(color))),
  );

export const tags = (...all: [name: string, from: number, to: number, direction?: number, repeat?: number][]) =>
  chunk(
    0x2018,
    words(all.length),
    zeros(8),
    ...all.map(([name, from, to, way = 0, repeat = 0]) =>
      join(words(from, to), [way], words(repeat), zeros(10), text(name)),
    ),
  );

export const userData = (value?: string) => chunk(0x2020, longs(value ? 1 : 0), value ? text(value) : []);

/** A key is its frame and bounds, then the centre if `flags` has 1, and the pivot if it has 2. */
export const slice = (name: string, flags: number, ...keys: number[][]) =>
  chunk(0x2022, longs(keys.length, flags, 0), text(name), longs(...keys.flat()));

/** Frame `n` lasts `50 + n` ms. */
export function asepriteFile(
  [width, height]: number[],
  frames: Uint8Array[][],
  { depth = 32, flags = 1, transparent = 0, pixel = [1, 1] } = {},
): Buffer {
  const header = [words(0xa5e0, frames.length, width, height, depth), longs(flags), words(100), zeros(8)];
  return sized(
    join(
      ...[...header, [transparent], zeros(5), pixel, zeros(92)],
      ...frames.map((chunks, n) =>
        sized(join(words(0xf1fa, chunks.length, 50 + n, 0), longs(chunks.length), ...chunks)),
      ),
    ),
  );
}
