/** In one sprite sheet. */
export const MOST_FRAMES = 65_536;

/** No graphics card takes a larger texture. */
export const LONGEST_SIDE = 16_384;
