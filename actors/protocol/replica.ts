import { patched, refrozen } from '../../src/core/values/patches.ts';
import { ARRAY_TYPES, arrayOver, type NumberArray } from '../../src/core/world/block.ts';
import { EngineError } from '../../src/errors/errors.ts';
import type { Cue, Slice } from './cue.ts';

export function rowsInBuffer(rowBuffer: ArrayBuffer, { kind, offset, from, to }: Slice): NumberArray {
  return arrayOver(kind, rowBuffer, offset, to - from);
}

/** An actor's view of the pieces of the world that its cues have named. A new one starts empty and is filled again. */
export class Replica {
  /** Rises whenever an array is replaced, so that views over the arrays can be kept until then. */
  layout = 0;
  readonly #arrays = new Map<string, NumberArray>();
  readonly #values = new Map<string, unknown>();

  findArray<T extends NumberArray>(key: string): T | undefined {
    return this.#arrays.get(key) as T | undefined;
  }

  array<T extends NumberArray>(key: string): T {
    const array = this.findArray<T>(key);
    if (!array) throw new EngineError(`No cue has brought the array ${key}.`);
    return array;
  }

  findValue<T>(key: string): T | undefined {
    return this.#values.get(key) as T | undefined;
  }

  value<T>(key: string): T {
    if (!this.#values.has(key)) throw new EngineError(`No cue has brought the value ${key}.`);
    return this.#values.get(key) as T;
  }

  /** Takes in what a cue brings. */
  receive({ updates, slices, rowBuffer }: Pick<Cue, 'updates' | 'slices' | 'rowBuffer'>): void {
    for (const update of updates ?? []) {
      if ('array' in update) this.#replace(update.key, update.array);
      else if ('patches' in update) this.#values.set(update.key, patched(this.value(update.key), update.patches));
      // On one thread, rows that were patched come as the same map, and going through them all would be in vain.
      else if (update.value !== this.#values.get(update.key) || !update.value)
        this.#values.set(update.key, refrozen(update.value));
    }
    for (const slice of slices ?? []) {
      if (slice.moved) this.#replace(slice.key, new ARRAY_TYPES[slice.kind](slice.length));
      else if (slice.cleared) this.array(slice.key).fill(0, slice.to);
      if (slice.sent && rowBuffer) this.array(slice.key).set(rowsInBuffer(rowBuffer, slice), slice.from);
    }
  }

  /** Fills a cue's row buffer with the rows that it asked to have back. */
  giveBack({ slices, rowBuffer }: Cue): void {
    if (!slices || !rowBuffer) return;
    for (const slice of slices) {
      if (slice.returned) rowsInBuffer(rowBuffer, slice).set(this.array(slice.key).subarray(slice.from, slice.to));
    }
  }

  #replace(key: string, array: NumberArray): void {
    this.#arrays.set(key, array);
    this.layout++;
  }
}
