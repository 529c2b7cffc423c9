// The digest depends on these inputs, so they too are made with exact operations only.
const view = new DataView(new ArrayBuffer(8));

export type Name = 'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'atan2' | 'exp' | 'log' | 'pow' | 'hypot';

/** `rounds` argument lists from each of the function's ranges: everyday values, the whole range, and hard cases. */
export function inputsFor(name: Name, rounds: number): [number, number][] {
  let state = 0x2545f491;
  const word = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const between = (min: number, max: number): number =>
    min + (max - min) * ((word() + word() / 0x100000000) / 0x100000000);
  const integer = (min: number, max: number): number => min + (word() % (max - min + 1));
  const signed = (x: number): number => (word() & 1 ? x : -x);
  // A random mantissa at a random binary exponent, where -1023 gives a subnormal.
  const spread = (min: number, max: number): number => {
    view.setUint32(0, ((integer(min, max) + 1023) << 20) | (word() >>> 12));
    view.setUint32(4, word());
    return view.getFloat64(0);
  };

  const angles = (): number[][] => [
    [between(-7, 7)],
    [signed(spread(-40, 30))],
    [signed(spread(27, 1023))],
    [signed(Math.ceil(spread(0, 28)) * (Math.PI / 2))],
  ];
  const sines = (): number[][] => [[between(-1, 1)], [signed(spread(-40, -1))], [signed(1 - spread(-53, -2))]];
  const ranges: Record<Name, () => number[][]> = {
    sin: angles,
    cos: angles,
    tan: angles,
    asin: sines,
    acos: sines,
    atan: () => [[between(-2, 2)], [signed(spread(-8, 8))], [signed(spread(-60, 60))]],
    atan2() {
      const at = integer(-1003, 1003);
      return [
        [between(-100, 100), between(-100, 100)],
        [signed(spread(at - 20, at + 20)), signed(spread(at - 20, at + 20))],
        [spread(-1023, -1020), signed(spread(-1023, -1020))],
      ];
    },
    exp: () => [[between(-10, 10)], [signed(spread(-60, 3))], [between(-746, 709.78)], [between(-746, -707)]],
    log: () => [[between(0.5, 2)], [1 + signed(spread(-52, -2))], [spread(-1023, 1023)], [spread(-1023, -1023)]],
    pow() {
      const nearOne = 1 + signed(spread(-52, -4));
      return [
        [between(0, 10), between(-10, 10)],
        [between(0, 100), integer(-30, 30)],
        [spread(-1023, 1023), between(-1, 1)],
        [nearOne, between(-660, 660) / (nearOne - 1)],
        [between(1.9, 2), between(-1080, 1023)],
      ];
    },
    hypot() {
      const at = integer(-1020, 1019);
      return [
        [between(-100, 100), between(-100, 100)],
        [spread(at - 3, at + 3), signed(spread(at - 3, at + 3))],
        [spread(-1023, -1022), spread(-1023, -1022)],
      ];
    },
  };
  return Array.from({ length: rounds }, ranges[name])
    .flat()
    .map(([a, b = 0]) => [a, b]);
}
