const MIB = 1024 * 1024;

/** Each is checked before the work or the memory that it bounds is spent. */
export const LIMITS = {
  fileBytes: 128 * MIB,
  /** Tilesets and templates of one map, or pages of one atlas. */
  files: 1024,
  /** Levels of XML elements, or of JSON objects and arrays. */
  nesting: 128,
  xmlElements: 4 * MIB,
  /** Objects and arrays. */
  jsonContainers: 4 * MIB,
  /** Unbroken runs of solid tiles along a row, which are then merged down the rows. */
  solidRuns: 2 * MIB,
  /** Over all layers of a map. Tile data never decompresses past the 4 bytes a cell that its layer states. */
  cells: 64 * MIB,
  /** Tile and object layers that the stacked tiles and the levels of one map make. */
  layers: 16_384,
  /** The size of any coordinate, length or count. */
  number: 1_000_000_000,
  /** Frames in all animations of an atlas, once directions are applied. */
  animationSteps: MIB,
  /** Glyphs and kerning pairs of a bitmap font. */
  fontEntries: MIB,
} as const;
