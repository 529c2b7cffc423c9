const NONE = new Int32Array(0);
/** A list that has grown past this gives its memory back when it is cleared. */
const KEPT_LENGTH = 1 << 17;

/** Entities or places that are gathered anew in each tick, in memory that is used again and so makes no garbage. */
export class IndexList {
  length = 0;
  #array = NONE;

  push(index: number): void {
    const array = this.#array;
    if (this.length === array.length) (this.#array = new Int32Array(2 * array.length + 16)).set(array);
    this.#array[this.length++] = index;
  }

  /** Those from `start` on. It holds until the list is cleared. */
  from(start: number): Int32Array {
    return start < this.length ? this.#array.subarray(start, this.length) : NONE;
  }

  clear(): void {
    if (this.length > KEPT_LENGTH) this.#array = NONE;
    this.length = 0;
  }
}
