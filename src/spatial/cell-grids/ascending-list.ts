/** Up to this many, counting for each number those below it, without a branch, is quicker than any sort. */
const FEW = 20;

/** Where the numbers of the list being made are written. V8 makes much shorter code for an array that is a constant. */
export const pending: Int32Array = new Int32Array(1024);

/** Gathers whole numbers from 0 up, and gives each once, ascending. A thread makes one list at a time. */
export class AscendingList {
  /** How many are in `pending`. */
  count = 0;
  /** A bit for each number that has left `pending`, and a bit for each word of those. */
  #bits = new Int32Array(0);
  #summary = new Int32Array(0);
  /** How many words of the summary may have a bit set. */
  #groups = 0;

  /** Forgets what a search that threw has left. */
  clear(): void {
    this.count = 0;
    if (this.#groups > 0) this.#drainBits([]);
  }

  add(value: number): void {
    if (this.count === pending.length) this.spill();
    pending[this.count++] = value;
  }

  /** Empties `pending`. */
  spill(): void {
    const { count } = this;
    let all = 0;
    for (let n = 0; n < count; n++) all |= pending[n];
    const groups = (this.#groups = Math.max(this.#groups, (all >> 10) + 1));
    if (groups > this.#summary.length) {
      const [bits, summary] = [this.#bits, this.#summary];
      (this.#bits = new Int32Array(32 * groups)).set(bits);
      (this.#summary = new Int32Array(groups)).set(summary);
    }
    const bits = this.#bits;
    const summary = this.#summary;
    for (let n = 0; n < count; n++) {
      const value = pending[n];
      bits[value >> 5] |= 1 << value;
      summary[value >> 10] |= 1 << (value >> 5);
    }
    this.count = 0;
  }

  /** Empties the list into a new array. */
  drain(mayRepeat: boolean): number[] {
    const { count } = this;
    // An array that is made at its length never has to grow.
    const target: number[] = mayRepeat ? [] : new Array(count);
    this.drainInto(target, mayRepeat);
    return target;
  }

  /** Empties the list into the start of `target`, and gives the count. */
  drainInto(target: number[], mayRepeat: boolean): number {
    const count = this.count | 0;
    if (count > FEW || mayRepeat || this.#groups > 0) {
      this.spill();
      return this.#drainBits(target);
    }
    // Grown from the front, an array gets no holes.
    while (target.length < count) target.push(0);
    rankInto(target, count);
    this.count = 0;
    return count;
  }

  #drainBits(target: number[]): number {
    const bits = this.#bits;
    const summary = this.#summary;
    let written = 0;
    for (let group = 0, groups = this.#groups; group < groups; group++) {
      for (let words = summary[group]; words !== 0; words &= words - 1) {
        const at = (group << 5) | (31 - Math.clz32(words & -words));
        for (let word = bits[at]; word !== 0; word &= word - 1) {
          target[written++] = (at << 5) | (31 - Math.clz32(word & -word));
        }
        bits[at] = 0;
      }
      summary[group] = 0;
    }
    this.#groups = 0;
    return written;
  }
}

/** Sorts the first few of `pending`. It holds that in a constant of its own, which no bundler turns into a variable. */
const rankInto = ((): ((target: number[], count: number) => void) => {
  const buffer = pending;
  const HIGHEST = 0x7fffffff;
  return (target, count) => {
    buffer[count] = buffer[count + 1] = buffer[count + 2] = buffer[count + 3] = HIGHEST;
    buffer[count + 4] = buffer[count + 5] = buffer[count + 6] = HIGHEST;
    const a = buffer[0];
    const b = buffer[1];
    const c = buffer[2];
    const d = buffer[3];
    const e = buffer[4];
    const f = buffer[5];
    const g = buffer[6];
    const h = buffer[7];
    for (let n = 0; n < count; n++) {
      const value = buffer[n];
      let rank = ((a - value) >>> 31) + ((b - value) >>> 31) + ((c - value) >>> 31) + ((d - value) >>> 31);
      rank += ((e - value) >>> 31) + ((f - value) >>> 31) + ((g - value) >>> 31) + ((h - value) >>> 31);
      for (let other = 8; other < count; other += 4) {
        rank += ((buffer[other] - value) >>> 31) + ((buffer[other | 1] - value) >>> 31);
        rank += ((buffer[other | 2] - value) >>> 31) + ((buffer[other | 3] - value) >>> 31);
      }
      target[rank] = value;
    }
  };
})();
