import type { GameError } from '../../errors/errors.ts';
import { damaged } from '../reading/file-error.ts';

/** What a whole sound file turns out to be. */
export interface SoundFormat {
  /** Such as `Ogg Vorbis`. */
  readonly name: string;
  /**
   * Its media type, if a browser that claims to play that type and then fails shows the file to be damaged. A file
   * whose checksums were verified has none, and nor has WebM, which Safari claims and cannot always decode.
   */
  readonly type?: string;
}

export const textAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export const bigEndian = (bytes: Uint8Array, at: number, length: number): number =>
  bytes.subarray(at, at + length).reduce((sum, byte) => sum * 256 + byte, 0);

export const littleEndian = (bytes: Uint8Array, at: number, length: number): number =>
  bytes.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);

export const cutShort = (format: string): GameError => damaged(`the ${format} file is cut short`);

export const broken = (format: string, cause: string): GameError => damaged(`the ${format} file is damaged: ${cause}`);

/** A CRC that starts at 0 and takes the top bit first. A narrower one than 32 bits has its polynomial shifted to the top. */
export function crcWith(polynomial: number): (bytes: Uint8Array, soFar?: number) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? polynomial : 0);
    return crc;
  });
  return (bytes, crc = 0) => {
    for (let at = 0; at < bytes.length; at++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[at]];
    return crc >>> 0;
  };
}

/** Leaves out the ID3 and APE tags that a tagger may have put before and after a stream. */
export function withoutTags(bytes: Uint8Array): Uint8Array {
  let [start, end] = [0, bytes.length];
  while (textAt(bytes, start, 3) === 'ID3') {
    const size = bytes.subarray(start + 6, start + 10).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    start += size + (bytes[start + 5] & 0x10 ? 20 : 10);
  }
  if (end - start >= 128 && textAt(bytes, end - 128, 3) === 'TAG') end -= 128;
  if (end - start >= 32 && textAt(bytes, end - 32, 8) === 'APETAGEX') {
    end -= littleEndian(bytes, end - 20, 4) + (bytes[end - 9] & 0x80 ? 32 : 0);
  }
  return bytes.subarray(start, Math.max(start, end));
}
