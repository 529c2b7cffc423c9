import type { NumberArray } from '../../src/core/world/block.ts';
import { GameError } from '../../src/errors/errors.ts';

export const READ_ONLY_WRITE = ', which it declares read-only.';

interface Guarded {
  readonly label: string;
  readonly fix: string;
  readonly column: NumberArray;
  copy?: NumberArray;
  lent: boolean;
}

/** Bits are compared, since NaN differs from itself. */
function firstChange(column: NumberArray, copy: NumberArray): number {
  const [before, after] = [column, copy].map((array) =>
    array.BYTES_PER_ELEMENT === 1 ? array : new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4),
  );
  for (let at = 0; at < before.length; at++) {
    if (before[at] !== after[at]) return Math.floor((at * column.length) / before.length);
  }
  return -1;
}

/**
 * A typed array cannot be frozen, so in development a reader gets a copy of each column that it touches, and that is
 * compared afterwards. Comparing the column itself would blame whichever of its readers looked first.
 */
export class ReadGuard {
  #lent: Guarded[] = [];

  /** The function that gives a run its copy. */
  protect(column: NumberArray, label: string, fix: string): () => NumberArray {
    const guarded: Guarded = { column, label, fix, lent: false };
    return () => (guarded.lent ? (guarded.copy as NumberArray) : this.#lend(guarded));
  }

  /** Call as a run ends. Throws if it has changed a copy. */
  check(): void {
    const lent = this.#lent;
    this.#lent = [];
    for (const guarded of lent) guarded.lent = false;
    for (const { column, copy, label, fix } of lent) {
      const entity = firstChange(column, copy as NumberArray);
      if (entity >= 0) throw new GameError(`It wrote ${label} of entity ${entity}${READ_ONLY_WRITE}\n${fix}`);
    }
  }

  #lend(guarded: Guarded): NumberArray {
    if (guarded.copy) guarded.copy.set(guarded.column);
    else guarded.copy = guarded.column.slice();
    guarded.lent = true;
    this.#lent.push(guarded);
    return guarded.copy;
  }
}
