/** Values by tick, which drops a stretch at either end at a cost by that stretch. */
export class ByTick<T> extends Map<number, T> {
  /** No key lies outside these. */
  #first = Infinity;
  #last = -Infinity;

  override set(tick: number, value: T): this {
    this.#first = Math.min(this.#first, tick);
    this.#last = Math.max(this.#last, tick);
    return super.set(tick, value);
  }

  /** The entries from a tick on, ascending. */
  from(start: number): [number, T][] {
    const entries: [number, T][] = [];
    for (let tick = start; tick <= this.#last; tick++) if (this.has(tick)) entries.push([tick, this.get(tick) as T]);
    return entries;
  }

  dropBefore(tick: number): void {
    this.#drop(this.#first, tick - 1);
    this.#first = Math.max(this.#first, tick);
  }

  dropAfter(tick: number): void {
    this.#drop(tick + 1, this.#last);
    this.#last = Math.min(this.#last, tick);
  }

  #drop(from: number, to: number): void {
    if (to - from < this.size) for (let tick = from; tick <= to; tick++) this.delete(tick);
    else for (const tick of this.keys()) if (tick >= from && tick <= to) this.delete(tick);
  }
}
