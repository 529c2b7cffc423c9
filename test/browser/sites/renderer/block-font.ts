const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
const zeros = (count: number) => new Array<number>(count).fill(0);

/** A TrueType font whose only letter, A, is a filled square of one em. */
export function blockFont(): Uint8Array {
  const tables = {
    'OS/2': words(0, 1000, 400, 5, ...zeros(27), 0x40, 65, 65, 1000, 0, 0, 1000, 0),
    cmap: words(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, 65, 0xffff, 0, 65, 0xffff, -64, 1, 0, 0),
    glyf: words(1, 0, 0, 1000, 1000, 3, 0, 0x101, 0x101, 0, 0, 1000, 0, 0, 1000, 0, -1000, 0),
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, ...zeros(10), 1000, 1000, 0, 8, 2, 0, 0),
    hhea: words(1, 0, 1000, 0, 0, 1000, 0, 0, 1000, 1, ...zeros(7), 2),
    hmtx: words(1000, 0, 1000, 0),
    loca: words(0, 0, 18),
    maxp: words(1, 0, 2, 4, 1, 0, 0, 1, ...zeros(8)),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 2, 0, 65),
    post: words(3, ...zeros(15)),
  };
  const entries = Object.entries(tables);
  const padded = entries.map(([, table]) => Buffer.concat([table], (table.length + 3) & ~3));
  let offset = 12 + 16 * entries.length;
  const directory = entries.flatMap(([tag, table], index) => {
    const entry = [Buffer.from(tag), words(0, 0, 0, offset, 0, table.length)];
    offset += padded[index].length;
    return entry;
  });
  return new Uint8Array(Buffer.concat([words(1, 0, entries.length, 128, 3, 32), ...directory, ...padded]));
}
