/** Destructure what you need at the top of a file: V8 folds a local constant into hot code, but not an import. */
export const SIDE = { LEFT: 1, RIGHT: 2, UP: 4, DOWN: 8 } as const;

/** A surface within about 45 degrees of level is a floor or a ceiling, and any other is a wall. */
const STEEP = 0.7;

/** The side that a unit vector points to. */
export function sideOf(x: number, y: number): number {
  const vertical = +(Math.abs(y) > STEEP);
  return 1 << (2 * vertical + ((vertical & +(y > 0)) | (~vertical & +(x > 0))));
}

export function opposite(sides: number): number {
  return ((sides & 5) << 1) | ((sides & 10) >> 1);
}
