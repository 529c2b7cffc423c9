// A leaf's entries are taken in blocks of 32, one bit each. For each footprint field, cut to its top five bits,
// a block's table has the entries whose value is at most each of the 32 possible. Four look-ups then test a box
// against the whole block. A fifth gives the entries that may pair with it, by the sides it enters the leaf from.

export const TABLE_LENGTH = 132;
/** Up to this many entries, comparing footprints one by one is cheaper than making a table. */
export const FEW = 8;

const sharedTable = new Int32Array(TABLE_LENGTH);
const sharedExactly = new Int32Array(128);

/** Holds the result of the last `fillTable`. */
export const blockTable: Int32Array = sharedTable;

export function fillTable(entries: Int32Array, block: number, leafEnd: number): void {
  const table = sharedTable;
  const exactly = sharedExactly;
  const end = Math.min(block + 64, leafEnd) | 0;
  let fromLeft = 0;
  let fromAbove = 0;
  for (let at = block | 1, bit = 1; at < end; at = (at + 2) | 0, bit <<= 1) {
    const footprint = entries[at];
    exactly[(footprint >> 2) & 31] |= bit;
    exactly[32 + ((footprint >> 10) & 31)] |= bit;
    exactly[64 + ((footprint >> 18) & 31)] |= bit;
    exactly[96 + ((footprint >> 26) & 31)] |= bit;
    fromLeft |= ((footprint << 24) >> 31) & bit;
    fromAbove |= ((footprint << 16) >> 31) & bit;
  }
  for (let step = 0, a = 0, b = 0, c = 0, d = 0; step < 32; step++) {
    table[step] = a |= exactly[step];
    table[32 + step] = b |= exactly[32 + step];
    table[64 + step] = c |= exactly[64 + step];
    table[96 + step] = d |= exactly[96 + step];
    exactly[step] = exactly[32 + step] = exactly[64 + step] = exactly[96 + step] = 0;
  }
  table[128] = -1;
  table[129] = ~fromLeft;
  table[130] = ~fromAbove;
  table[131] = ~(fromLeft | fromAbove);
}

/** The entries that may meet `footprint` and are this leaf's to report, by the table that starts at `at`. */
export function lookUp(tables: Int32Array, at: number, footprint: number): number {
  const reach = ~footprint;
  return (
    tables[(at + ((reach >> 18) & 31)) | 0] &
    tables[(at + 32 + ((reach >> 26) & 31)) | 0] &
    tables[(at + 64 + ((reach >> 2) & 31)) | 0] &
    tables[(at + 96 + ((reach >> 10) & 31)) | 0] &
    tables[(at + 128 + (((footprint >> 7) & 1) | ((footprint >> 14) & 2))) | 0]
  );
}
