// A save is 64-bit floats: its edition, the number of sets of records, and each one's length and contents.
// Rapier's own snapshot follows.

export interface Save {
  readonly ledgers: readonly Float64Array[];
  readonly snapshot: Uint8Array;
}

export function packSave(edition: number, { ledgers, snapshot }: Save): Uint8Array {
  const parts = [[edition, ledgers.length], ...ledgers.flatMap((records) => [[records.length], records])];
  const count = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(8 * count + snapshot.length);
  const numbers = new Float64Array(bytes.buffer, 0, count);
  parts.reduce((at, part) => (numbers.set(part, at), at + part.length), 0);
  bytes.set(snapshot, 8 * count);
  return bytes;
}

/** Gives nothing for a save of another edition. */
export function unpackSave(edition: number, bytes: Uint8Array): Save | undefined {
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const numbers = new Float64Array(buffer, byteOffset, bytes.length >> 3);
  if (numbers[0] !== edition) return undefined;
  let at = 2;
  const ledgers = Array.from({ length: numbers[1] }, () => numbers.subarray(at + 1, (at += 1 + numbers[at])));
  return { ledgers, snapshot: bytes.subarray(8 * at) };
}
