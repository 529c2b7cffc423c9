import { Decompress } from 'fzstd';

const MAGIC = 0xfd2fb528;
/** The largest window that zstd's ordinary levels ask for, however short the input. */
const ORDINARY_WINDOW = 8 * 1024 * 1024;
const MOST_BYTES_MOVED = 8 * 1024 * 1024 * 1024;

function littleEndian(bytes: Uint8Array, start: number, count: number): number {
  if (start + count > bytes.length) throw new Error('it ends early');
  return bytes.subarray(start, start + count).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

/** The decoder allocates whatever window a frame asks for, and moves all of it after each block. */
function checkFrame(packed: Uint8Array, length: number): void {
  if (littleEndian(packed, 0, 4) !== MAGIC) throw new Error('it does not start as zstd does');
  const flags = littleEndian(packed, 4, 1);
  const singleSegment = (flags >> 5) & 1;
  const sizeAt = 6 - singleSegment + [0, 1, 2, 4][flags & 3];
  const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6];
  const size = littleEndian(packed, sizeAt, sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  if (sizeBytes > 0 && size !== length) throw new Error(`it holds ${size} bytes, where its cells need ${length}`);
  const window = singleSegment ? size : ((1 << (packed[5] >> 3)) >>> 0) * (8 + (packed[5] & 7)) * 128;
  if (window > Math.max(ORDINARY_WINDOW, length)) throw new Error(`it asks for a window of ${window} bytes`);

  const mostBlocks = Math.min(16 + length / 1024, MOST_BYTES_MOVED / window);
  let end = sizeAt + sizeBytes;
  for (let blocks = 1, last = 0; !last; blocks++) {
    if (blocks > mostBlocks) throw new Error('it has too many blocks for its size');
    const header = littleEndian(packed, end, 3);
    const repeatsOneByte = ((header >> 1) & 3) === 1;
    end += 3 + (repeatsOneByte ? 1 : header >> 3);
    last = header & 1;
  }
  const checksumBytes = flags & 4;
  if (end + checksumBytes !== packed.length) throw new Error('it is not exactly one frame');
}

export function unzstd(packed: Uint8Array, length: number, take: (part: Uint8Array) => void): void {
  checkFrame(packed, length);
  new Decompress(take).push(packed, true);
}
