import type { Patch } from '../../../core/values/patches.ts';
import type { Point, Rect, TileChunk, TileLayer } from '../../../formats/maps/map-types.ts';
import {
  CHUNK_CELLS,
  CHUNK_SHIFT,
  CHUNK_SIDE,
  chunkId,
  type ChunkId,
  chunkName,
  decodeChunk,
  encodeChunk,
  placeInChunk,
  type ChunkTexts,
} from './chunk-text.ts';

/** Beyond this many, the chunks of a layer that have been looked at are let go. */
const MOST_KEPT = 1 << 17;

export interface Chunk {
  readonly x: number;
  readonly y: number;
  readonly name: string;
  /** With their flip bits. */
  readonly gids: Uint32Array;
  /** Another number whenever `gids` may be other. */
  revision: number;
  /** The world's text that `gids` is from, undefined if it is from the file, or null if it has since been written. */
  text: string | undefined | null;
  /** The file's cells as a text, once it has been needed. */
  inFile: string | undefined;
  /** The `round` in which it was last compared with the world. */
  checked: number;
}

/** What the layers of one map share. */
export interface CellSource {
  texts: ChunkTexts;
  /** Rises whenever `texts` may have changed. */
  round: number;
  /** Rises whenever any chunk does change. */
  revision: number;
}

function copyOverlap(from: TileChunk, to: Uint32Array, left: number, top: number): void {
  const [start, end] = [Math.max(left, from.x), Math.min(left + CHUNK_SIDE, from.x + from.width)];
  for (let row = Math.max(top, from.y); start < end && row < Math.min(top + CHUNK_SIDE, from.y + from.height); row++) {
    const at = (row - from.y) * from.width - from.x;
    to.set(from.gids.subarray(at + start, at + end), placeInChunk(start, row));
  }
}

/** One layer's cells as they are in the world, with what has been written since. Chunks are made as they are asked for. */
export class LayerCells {
  readonly layer: TileLayer;
  readonly label: string;
  readonly #source: CellSource;
  readonly #chunks = new Map<ChunkId, Chunk>();
  #last: Chunk | undefined;
  #written: Chunk[] = [];
  /** The file's rectangles that reach into each chunk, if it has several. */
  #pieces: Map<ChunkId, TileChunk[]> | undefined;

  constructor(layer: TileLayer, label: string, source: CellSource) {
    this.layer = layer;
    this.label = label;
    this.#source = source;
  }

  get(column: number, row: number): number {
    return this.chunk(column >> CHUNK_SHIFT, row >> CHUNK_SHIFT).gids[placeInChunk(column, row)];
  }

  set(column: number, row: number, gid: number): void {
    const chunk = this.chunk(column >> CHUNK_SHIFT, row >> CHUNK_SHIFT);
    const at = placeInChunk(column, row);
    if (chunk.gids[at] === gid) return;
    if (chunk.text !== null) this.#written.push(chunk);
    chunk.gids[at] = gid;
    chunk.text = null;
    chunk.revision = ++this.#source.revision;
  }

  chunk(x: number, y: number): Chunk {
    let chunk = this.#last;
    if (chunk === undefined || chunk.x !== x || chunk.y !== y)
      chunk = this.#last = this.#chunks.get(chunkId(x, y)) ?? this.#add(x, y);
    if (chunk.checked !== this.#source.round) this.#refresh(chunk);
    return chunk;
  }

  /** What a run that failed has written is forgotten: its chunks match no text, and so are read again. */
  startRound(): void {
    if (this.#written.length > 0) this.#written = [];
    if (this.#chunks.size > MOST_KEPT) this.#chunks.clear();
    this.#last = undefined;
  }

  /** Adds the patches that make the world's texts say what has been written. A chunk that is as in the file has none. */
  takeChanges(patches: Patch[]): void {
    for (const chunk of this.#written) {
      const text = encodeChunk(chunk.gids);
      chunk.inFile ??= encodeChunk(this.#readFile(chunk, new Uint32Array(CHUNK_CELLS)));
      chunk.text = text === chunk.inFile ? undefined : text;
      if (chunk.text === this.#source.texts.get(chunk.name)) continue;
      patches.push(
        chunk.text ? { op: 'replace', path: [chunk.name], value: text } : { op: 'remove', path: [chunk.name] },
      );
    }
    this.#written = [];
  }

  #add(x: number, y: number): Chunk {
    const [name, gids] = [chunkName(this.label, x, y), new Uint32Array(CHUNK_CELLS)];
    const chunk: Chunk = { x, y, name, gids, revision: 0, text: null, inFile: undefined, checked: -1 };
    this.#chunks.set(chunkId(x, y), chunk);
    return chunk;
  }

  #refresh(chunk: Chunk): void {
    const text = this.#source.texts.get(chunk.name);
    chunk.checked = this.#source.round;
    if (text === chunk.text) return;
    if (text === undefined) this.#readFile(chunk, chunk.gids.fill(0));
    else decodeChunk(text, chunk.gids);
    chunk.text = text ?? undefined;
    chunk.revision = ++this.#source.revision;
  }

  #readFile({ x, y }: Chunk, into: Uint32Array): Uint32Array {
    const { chunks } = this.layer;
    const pieces = chunks.length > 1 ? ((this.#pieces ??= piecesByChunk(chunks)).get(chunkId(x, y)) ?? []) : chunks;
    for (const piece of pieces) copyOverlap(piece, into, x * CHUNK_SIDE, y * CHUNK_SIDE);
    return into;
  }
}

/** The places of the chunks that a rectangle of cells reaches into. */
export function chunksUnder({ x: left, y: top, width, height }: Rect): Point[] {
  const chunks: Point[] = [];
  for (let y = top >> CHUNK_SHIFT; y <= (top + height - 1) >> CHUNK_SHIFT; y++)
    for (let x = left >> CHUNK_SHIFT; x <= (left + width - 1) >> CHUNK_SHIFT; x++) chunks.push({ x, y });
  return chunks;
}

/** By `chunkId`, the rectangles of a layer's file that reach into each chunk. */
function piecesByChunk(pieces: readonly TileChunk[]): Map<ChunkId, TileChunk[]> {
  const found = new Map<ChunkId, TileChunk[]>();
  for (const piece of pieces)
    for (const { x, y } of chunksUnder(piece))
      if (!found.get(chunkId(x, y))?.push(piece)) found.set(chunkId(x, y), [piece]);
  return found;
}
