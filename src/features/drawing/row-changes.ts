/** The rows that were set or cleared in one list's tick, or were not drawn on their way from the past. */
export interface RowChanges {
  /** That of the list. */
  readonly stamp: number;
  readonly rows: Uint32Array;
}

/**
 * What may differ between the list with this stamp and the newest, apart from whole columns, or undefined if that is
 * not known. It starts with that list's own rows, whose past has changed since.
 */
export function changesSince(changes: readonly RowChanges[], stamp: number): readonly RowChanges[] | undefined {
  const index = changes.findIndex((each) => each.stamp === stamp);
  return index < 0 ? undefined : changes.slice(index);
}
