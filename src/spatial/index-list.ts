const CACHED_VIEWS = 256;

/** A list of box indices that is written in place and lent out as a view. */
export class IndexList {
  items: Uint32Array = new Uint32Array(CACHED_VIEWS);
  length: number = 0;
  // Making a view costs as much as a small search, so short ones are kept.
  private readonly views: (Uint32Array | undefined)[] = new Array<undefined>(CACHED_VIEWS).fill(undefined);

  /** The buffer, with room for `extra` more items. */
  reserve(extra: number): Uint32Array {
    const needed = this.length + extra;
    if (needed > this.items.length) {
      const larger = new Uint32Array(needed + (needed >>> 1));
      larger.set(this.items.subarray(0, this.length));
      this.items = larger;
      this.views.fill(undefined);
    }
    return this.items;
  }

  view(): Uint32Array {
    if (this.length >= CACHED_VIEWS) return this.items.subarray(0, this.length);
    return (this.views[this.length] ??= this.items.subarray(0, this.length));
  }
}
