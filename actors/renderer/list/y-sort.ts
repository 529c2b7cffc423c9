/** Makes a stable sort of rows by their `y`: a radix sort, a byte at a time, of each float's bits. */
export function createYSort(): (rows: Uint32Array, y: Float32Array) => void {
  const starts = new Uint32Array(257);
  let scratch = new Uint32Array(0);
  return (rows, y) => {
    const count = rows.length;
    if (scratch.length < count * 3) scratch = new Uint32Array(count * 4);
    const bits = new Int32Array(y.buffer, y.byteOffset, y.length);
    let [keys, nextKeys, next] = [0, 1, 2].map((part): Uint32Array =>
      scratch.subarray(part * count, (part + 1) * count),
    );
    let from = rows;
    for (let index = 0; index < count; index++) {
      const word = bits[rows[index]];
      // As unsigned integers these rise with the float, and both zeros are the same.
      keys[index] = word < 0 ? 0x80000000 - (word & 0x7fffffff) : 0x80000000 + word;
    }
    // An even number of passes ends in `rows`.
    for (let shift = 0; shift < 32; shift += 8) {
      starts.fill(0);
      for (let index = 0; index < count; index++) starts[((keys[index] >>> shift) & 255) + 1]++;
      for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
      for (let index = 0; index < count; index++) {
        const to = starts[(keys[index] >>> shift) & 255]++;
        nextKeys[to] = keys[index];
        next[to] = from[index];
      }
      [keys, nextKeys, from, next] = [nextKeys, keys, next, from];
    }
  };
}
