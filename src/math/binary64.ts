const view = new DataView(new ArrayBuffer(8));

const POWERS = new Float64Array(2046);
for (let i = 0, power = Number.MIN_VALUE / Number.EPSILON; i < POWERS.length; i++, power *= 2) POWERS[i] = power;

/** Two to the power `n`, for an integer from -1022 to 1023. */
export function powerOfTwo(n: number): number {
  return POWERS[n + 1022];
}

/** The floor of the base-2 logarithm of a positive, normal `x`. */
export function exponentOf(x: number): number {
  view.setFloat64(0, x);
  return (view.getUint32(0) >>> 20) - 1023;
}

/** Exactly what rounding dropped from `sum`, which is `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** Exactly what rounding dropped from `product`, which is `a * b`, provided that all are far from the range's ends. */
export function productError(a: number, b: number, product: number): number {
  // Multiplying by 2^27 + 1 cuts a double into halves of 26 bits, whose products are exact.
  const wideA = a * 0x8000001;
  const wideB = b * 0x8000001;
  const headA = wideA - (wideA - a);
  const headB = wideB - (wideB - b);
  const tailA = a - headA;
  const tailB = b - headB;
  return headA * headB - product + headA * tailB + tailA * headB + tailA * tailB;
}
