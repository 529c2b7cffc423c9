import { Decompress } from 'fflate';
import { importChunk } from '../../chunks/import-chunk.ts';

export type Compression = 'gzip' | 'zlib' | 'zstd';

/** Deflate expands a thousandfold at most, so feeding it in slices bounds what comes out between checks. */
const MOST_EXPANSION = 1024;

/** Gives exactly `length` bytes, and stops at the first one too many. It throws the bare reason. */
export async function decompress(
  packed: Uint8Array,
  compression: Compression,
  length: number,
): Promise<Uint8Array<ArrayBuffer>> {
  if (packed.length > 2 * length + 4096) throw new Error(`it is far longer than the ${length} bytes of its cells`);
  const bytes = new Uint8Array(length);
  let filled = 0;
  const take = (part: Uint8Array): void => {
    if (filled + part.length > length) throw new Error(`it holds more than the ${length} bytes of its cells`);
    bytes.set(part, filled);
    filled += part.length;
  };
  if (compression === 'zstd') {
    const { unzstd } = await importChunk(() => import('./zstd.ts'), import.meta.url);
    unzstd(packed, length, take);
  } else {
    const stream = new Decompress(take);
    const slice = 4096 + Math.floor(length / MOST_EXPANSION);
    for (let i = 0; i < packed.length; i += slice) {
      stream.push(packed.subarray(i, i + slice), i + slice >= packed.length);
    }
  }
  if (filled < length) throw new Error(`it holds ${filled} bytes, where its cells need ${length}`);
  return bytes;
}
