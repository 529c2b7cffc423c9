// Touches and contacts are both kept as their count and then one record each, sorted by lower and then higher entity.
// Entities are below 2^24, so floats hold them exactly.

/** Destructure what you need at the top of a file: V8 folds a local constant into hot code, but not an import. */
export const RECORD = {
  STRIDE: 6,
  LOWER: 0,
  HIGHER: 1,
  FLAGS: 2,
  /** The normal points from the lower entity towards the higher. */
  NORMAL_X: 3,
  NORMAL_Y: 4,
  DEPTH: 5,
  PHASE_MASK: 3,
  /** The flag of a contact whose `a` is the higher entity. */
  FLIPPED: 4,
  /** The flag of a pair in which one blocks the other. */
  BLOCKED: 8,
  /** More than any entity. */
  KEY_BASE: 4_194_304,
} as const;
