// The world holds the cells that differ from a map's file: a text for each square of cells that has any, by layer and
// place. A text is cheap to send, compare and save, and cannot be changed. Saved games hold these, so the form is fixed.

/** A chunk has `1 << CHUNK_SHIFT` cells each way. */
export const CHUNK_SHIFT = 3;
export const CHUNK_SIDE = 1 << CHUNK_SHIFT;
export const CHUNK_CELLS = CHUNK_SIDE * CHUNK_SIDE;

/** By `chunkName`. */
export type ChunkTexts = Map<string, string>;

/** Counting from "0" keeps most texts printable. */
const ZERO = 48;
/** Short of the surrogates. */
const LARGEST_NARROW = 0xd000;

const narrow: number[] = new Array<number>(CHUNK_CELLS).fill(0);

export function chunkName(layer: string, x: number, y: number): string {
  return `${x} ${y} ${layer}`;
}

export function parseChunkName(name: string): { layer: string; x: number; y: number } {
  const first = name.indexOf(' ');
  const second = name.indexOf(' ', first + 1);
  return { x: Number(name.slice(0, first)), y: Number(name.slice(first, second)), layer: name.slice(second + 1) };
}

/** A cell's place in its chunk. */
export function placeInChunk(column: number, row: number): number {
  return ((row & (CHUNK_SIDE - 1)) << CHUNK_SHIFT) | (column & (CHUNK_SIDE - 1));
}

export type ChunkId = number | string;

/** A chunk's place as the key of a `Map`. It is a small integer for any chunk within 131,072 cells of the origin. */
export function chunkId(x: number, y: number): ChunkId {
  const near = x + 0x4000 >= 0 && x < 0x4000 && y + 0x4000 >= 0 && y < 0x4000;
  return near ? (y << 15) + x : `${x} ${y}`;
}

/** A character for each cell, or three if any gid is large or flipped. */
export function encodeChunk(gids: Uint32Array): string {
  let largest = 0;
  for (let at = 0; at < CHUNK_CELLS; at++) {
    if (gids[at] > largest) largest = gids[at];
    narrow[at] = (gids[at] & 0xffff) + ZERO;
  }
  if (largest <= LARGEST_NARROW) return String.fromCharCode(...narrow);
  const wide = Array.from(gids).flatMap((gid) => [gid >>> 22, (gid >>> 11) & 0x7ff, gid & 0x7ff]);
  return String.fromCharCode(...wide.map((part) => part + ZERO));
}

/** What a damaged save has in place of a text gives empty cells. */
export function decodeChunk(text: string, into: Uint32Array): Uint32Array {
  if (typeof text !== 'string' || (text.length !== CHUNK_CELLS && text.length !== 3 * CHUNK_CELLS)) return into.fill(0);
  const part = (at: number): number => text.charCodeAt(at) - ZERO;
  if (text.length === CHUNK_CELLS) for (let at = 0; at < CHUNK_CELLS; at++) into[at] = text.charCodeAt(at) - ZERO;
  else
    for (let at = 0; at < CHUNK_CELLS; at++)
      into[at] = (part(3 * at) << 22) | (part(3 * at + 1) << 11) | part(3 * at + 2);
  return into;
}
