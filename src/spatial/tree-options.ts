import { GameError } from '../errors/errors.ts';

export interface FlatTreeOptions {
  /** A leaf with more boxes than this is split, unless splitting would not part them. Default 384. */
  maxObjects?: number;
  /** The most times that either axis is halved on the way to a leaf. Default and at most 512. */
  maxDepth?: number;
  /**
   * Builds the tree whole to this depth, at most 10, and ignores the other options.
   * It stops short only where large boxes would take millions of places in its leaves.
   */
  fixedDepth?: number;
}

/** Enough halvings to get from the largest 32-bit float to the smallest, with room to spare. */
export const MAX_DEPTH = 512;
const MAX_FIXED_DEPTH = 10;

function checkOption(name: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new GameError(`The quadtree option \`${name}\` is ${value}.\nPass a whole number ${range}, or leave it out.`);
}

export function checkTreeOptions({ maxObjects, maxDepth, fixedDepth }: FlatTreeOptions): void {
  if (maxObjects !== undefined) checkOption('maxObjects', maxObjects, 1, Infinity);
  if (maxDepth !== undefined) checkOption('maxDepth', maxDepth, 0, MAX_DEPTH);
  if (fixedDepth !== undefined) checkOption('fixedDepth', fixedDepth, 0, MAX_FIXED_DEPTH);
}
