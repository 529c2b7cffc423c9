import { deflateSync } from 'node:zlib';
import type { Painter } from './paint.ts';
import { save } from './save.ts';

/** By name, each tag's frames. A frame has a painter for each layer, from the bottom up. */
export type Poses = Record<string, { readonly ms: number; readonly frames: readonly (readonly Painter[])[] }>;

const CHUNK = { layer: 0x2004, cel: 0x2005, tags: 0x2018, palette: 0x2019 };

const join = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);
const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);
const words = (...values: number[]): Uint8Array => bytes(...values.flatMap((value) => [value, value >> 8]));
const longs = (...values: number[]): Uint8Array => words(...values.flatMap((value) => [value, value >> 16]));
const zeros = (count: number): Uint8Array => new Uint8Array(count);
const text = (value: string): Buffer => join(words(Buffer.byteLength(value)), Buffer.from(value));
const sized = (body: Uint8Array): Buffer => join(longs(body.length + 4), body);
const chunk = (type: number, ...parts: Uint8Array[]): Buffer => sized(join(words(type), ...parts));

/** Writes square frames as an `.aseprite` file with a palette, whose first colour is the clear one. */
export function saveAseprite(name: string, side: number, layers: readonly string[], poses: Poses): void {
  const colors: (number | undefined)[] = [undefined];
  const cel = (paint: Painter, layer: number): Buffer => {
    const pixels = zeros(side * side).map((_, at) => {
      const color = paint(at % side, Math.floor(at / side));
      return colors.includes(color) ? colors.indexOf(color) : colors.push(color) - 1;
    });
    const [opaque, compressed] = [bytes(255), words(2)];
    return chunk(CHUNK.cel, words(layer, 0, 0), opaque, compressed, zeros(7), words(side, side), deflateSync(pixels));
  };
  const frames = Object.entries(poses).flatMap(([tag, { ms, frames }]) =>
    frames.map((painters) => ({ tag, ms, chunks: painters.map(cel) })),
  );
  const tags = Object.keys(poses).map((tag) => {
    const range = [frames.findIndex((frame) => frame.tag === tag), frames.findLastIndex((frame) => frame.tag === tag)];
    return join(words(...range), zeros(13), text(tag));
  });
  const entries = colors.map((color = 0, index) => bytes(0, 0, color >> 16, color >> 8, color, index && 255));
  const visibleAndEditable = 3;
  frames[0].chunks.unshift(
    chunk(CHUNK.palette, longs(colors.length, 0, colors.length - 1), zeros(8), ...entries),
    ...layers.map((layer) =>
      chunk(CHUNK.layer, words(visibleAndEditable), zeros(10), bytes(255), zeros(3), text(layer)),
    ),
    chunk(CHUNK.tags, words(tags.length), zeros(8), ...tags),
  );
  const header = [words(0xa5e0, frames.length, side, side, 8), longs(1), words(100), zeros(12), words(colors.length)];
  const body = frames.map(({ ms, chunks }) =>
    sized(join(words(0xf1fa, chunks.length, ms, 0), longs(chunks.length), ...chunks)),
  );
  save(name, sized(join(...header, bytes(1, 1), zeros(92), ...body)));
}
