/** The values of a `cap`: the end of a line is cut off, rounded, or carried on by half its width. */
export const LineCap = { butt: 0, round: 1, square: 2 } as const;

/** The values of a `join`: the outside of a corner is pointed, rounded, or cut off. */
export const LineJoin = { miter: 0, round: 1, bevel: 2 } as const;
