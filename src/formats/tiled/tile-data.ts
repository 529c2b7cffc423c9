import { GameError } from '../../errors/errors.ts';
import type { MapGrid, TileChunk } from '../maps/map-types.ts';
import { Fields, shown, toNumber } from '../reading/fields.ts';
import { damaged, messageOf, overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import { decompress, type Compression } from './decompress.ts';

/** Counts the cells of a map as its layers are read. */
export interface CellBudget {
  cells: number;
}

/** Some exporters write a flipped gid as a signed number. */
export function toGid(value: unknown, where: string): number {
  const gid = toNumber(value);
  if (Number.isInteger(gid) && gid >= -0x80000000 && gid <= 0xffffffff) return gid >>> 0;
  throw damaged(`${where} has ${shown(value)} where a tile's number belongs`);
}

function wrongCount(where: string, found: number | string, count: number): Error {
  return damaged(`${where} has ${found} cells, where its width and height make ${count}`);
}

function fromList(list: readonly unknown[], count: number, where: string): Uint32Array {
  if (list.length !== count) throw wrongCount(where, list.length, count);
  const gids = new Uint32Array(count);
  for (let i = 0; i < count; i++) gids[i] = toGid(list[i], where);
  return gids;
}

function fromCsv(text: string, count: number, where: string): Uint32Array {
  const gids = new Uint32Array(Math.min(count, text.length));
  let found = 0;
  for (let i = 0; i < text.length; i++) {
    const start = i;
    let gid = 0;
    for (let code = text.charCodeAt(i); code > 32 && code !== 44; code = text.charCodeAt(++i)) {
      gid = code >= 48 && code <= 57 ? gid * 10 + code - 48 : NaN;
    }
    if (i > start) gids[found++] = gid <= 0xffffffff ? gid : toGid(text.slice(start, i), where);
  }
  if (found !== count) throw wrongCount(where, found, count);
  return gids;
}

async function fromBase64(text: string, count: number, where: string, compression?: Compression): Promise<Uint32Array> {
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    const binary = atob(text);
    bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    if (compression) bytes = await decompress(bytes, compression, count * 4);
  } catch (error) {
    // The decoder's script did not load, which says nothing about the data.
    if (error instanceof GameError) throw error;
    throw damaged(`the ${compression ?? 'base64'} data of ${where} cannot be read (${messageOf(error)})`);
  }
  if (bytes.length !== count * 4) throw wrongCount(where, bytes.length / 4, count);
  // The file is little-endian, as is every machine with a browser.
  return new Uint32Array(bytes.buffer);
}

export async function readChunks(
  layer: Fields,
  map: Pick<MapGrid, 'width' | 'height'> & { readonly infinite: boolean },
  budget: CellBudget,
): Promise<TileChunk[]> {
  const encoding = layer.choice('encoding', ['csv', 'base64']);
  const compression = layer.choice('compression', ['', 'gzip', 'zlib', 'zstd']) || undefined;
  const data = layer.raw('data');
  const blank = data === undefined || (typeof data === 'string' ? !data.trim() : layer.list('data').length === 0);
  const parts = layer.list('chunks').map((chunk) => new Fields(chunk, `a chunk of ${layer.where}`));
  if (parts.length === 0 && !(blank && map.infinite)) parts.push(layer);

  const chunks: TileChunk[] = [];
  for (const part of parts) {
    const x = part.integer('x', 0, -LIMITS.number);
    const y = part.integer('y', 0, -LIMITS.number);
    const width = part.integer('width', part === layer ? map.width : undefined);
    const height = part.integer('height', part === layer ? map.height : undefined);
    const count = width * height;
    budget.cells += count;
    if (budget.cells > LIMITS.cells) throw overLimit(`with ${layer.where}, the number of its cells`, LIMITS.cells);
    const cells = part.raw('data');
    let gids: Uint32Array;
    if (typeof cells !== 'string') gids = fromList(part.list('data'), count, part.where);
    else if (encoding === 'csv') gids = fromCsv(cells, count, part.where);
    else gids = await fromBase64(cells, count, part.where, compression);
    if (count > 0) chunks.push({ x, y, width, height, gids });
  }
  return chunks;
}
