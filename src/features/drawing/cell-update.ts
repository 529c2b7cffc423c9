/** Cells of one map that are now other than the renderer has them. */
export interface CellUpdate {
  /** The `id` of the map. */
  readonly map: number;
}
