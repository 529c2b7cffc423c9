/** A strip's result is the count of its own bodies, then that of its rim's, and a record for each. */
export const RESULT = {
  STRIDE: 10,
  ENTITY: 0,
  X: 1,
  Y: 2,
  VELOCITY_X: 3,
  VELOCITY_Y: 4,
  TOUCHING: 5,
  FLOOR: 6,
  /** What its way covers across the strips. */
  FROM: 7,
  TO: 8,
  /** How far from here another strip may place it. */
  LEEWAY: 9,
} as const;

/** What follows a strip's result in one array. */
export function afterResult(result: Float32Array): Float32Array {
  return result.subarray(2 + RESULT.STRIDE * (result[0] + result[1]));
}
