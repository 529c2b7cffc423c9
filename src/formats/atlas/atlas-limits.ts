/** In one sprite sheet or `.aseprite` file. */
export const MOST_FRAMES = 65_536;

/** No graphics card takes a larger texture. */
export const LONGEST_SIDE = 16_384;

/** In the cels and tilesets of an `.aseprite` file, and again in the pages that are made of it. */
export const MOST_PIXELS = 64 * 1024 * 1024;
