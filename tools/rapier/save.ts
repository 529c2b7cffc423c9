// A save is 64-bit floats: its edition, the number of sets of records, and each one's length and contents.
// Rapier's own snapshot follows.

export interface Save {
  readonly ledgers: readonly Float64Array[];
  readonly snapshot: Uint8Array;
}

interface Ledger {
  readonly savedLength: number;
  save(into: Float64Array): void;
}

/** Writes saves in memory that it uses again: while rollbacks are expected there are many, of megabytes each. */
export class SavePacker {
  #buffer = new ArrayBuffer(0);

  /** The bytes hold until the next call. */
  pack(edition: number, ledgers: readonly Ledger[], snapshot: Uint8Array): Uint8Array {
    const count = ledgers.reduce((sum, { savedLength }) => sum + 1 + savedLength, 2);
    const length = 8 * count + snapshot.length;
    if (this.#buffer.byteLength < length) this.#buffer = new ArrayBuffer(Math.ceil(1.25 * length));
    const numbers = new Float64Array(this.#buffer, 0, count);
    numbers.set([edition, ledgers.length]);
    let at = 2;
    for (const ledger of ledgers) {
      numbers[at] = ledger.savedLength;
      ledger.save(numbers.subarray(at + 1, (at += 1 + ledger.savedLength)));
    }
    const bytes = new Uint8Array(this.#buffer, 0, length);
    bytes.set(snapshot, 8 * count);
    return bytes;
  }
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
