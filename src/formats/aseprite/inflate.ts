import { Unzlib } from 'fflate';
import { damaged, messageOf } from '../reading/file-error.ts';

/** Deflate expands a thousandfold at most, so this bounds what comes out between two checks. */
const SLICE = 16_384;

function inflate(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((part) => {
    if (part.length > length - filled) throw new Error(`there are more than ${length} bytes`);
    bytes.set(part, filled);
    filled += part.length;
  });
  for (let at = 0; at < packed.length && filled < length; at += SLICE) {
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  }
  if (filled < length) throw new Error(`there are ${filled} bytes of ${length}`);
  return bytes;
}

/** Inflates to exactly `length` bytes when they are first needed, so that a hidden layer costs nothing. */
export function inflateLater(packed: Uint8Array, length: number, what: string): () => Uint8Array {
  let bytes: Uint8Array | undefined;
  return () => {
    try {
      return (bytes ??= inflate(packed, length));
    } catch (error) {
      throw damaged(`the pixels of ${what} are damaged (${messageOf(error)})`);
    }
  };
}
