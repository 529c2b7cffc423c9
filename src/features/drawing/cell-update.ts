/** Cells of one map that are now other than the renderer has them. */
export interface CellUpdate {
  /** The `id` of the map. */
  readonly map: number;
  /** By name, each chunk's text, or nothing if it is again as in the map's file. */
  readonly chunks: readonly (readonly [name: string, text: string | undefined])[];
}
