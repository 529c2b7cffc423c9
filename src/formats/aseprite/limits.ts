/** In the cels and tilesets of a file, and again in the pages that are made of it. */
export const MOST_PIXELS = 64 * 1024 * 1024;
