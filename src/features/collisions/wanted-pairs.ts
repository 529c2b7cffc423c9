import { hasBit, lowestBit } from '../../core/world/bits.ts';

/** Lists beyond this many share a bit with another, which only lets more through. */
const LISTS = 15;
const FIRST_SIDES = 0x15555555;

/** The members of `A` and of `B` in a `contacts(A, B)`. */
export type Sides = readonly [Uint32Array, Uint32Array];

function countBits(words: Uint32Array): number {
  let count = 0;
  for (let index = 0; index < words.length; index++) {
    const pairs = words[index] - ((words[index] >>> 1) & 0x55555555);
    const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

function mark(sides: Int32Array, bit: number, members: Uint32Array, without: Uint32Array | undefined): void {
  for (let index = 0; index < members.length; index++) {
    let word = members[index] & ~(without === undefined ? 0 : without[index]);
    for (; word !== 0; word &= word - 1) sides[index * 32 + lowestBit(word)] |= bit;
  }
}

/** Tells the pairs that some updater reads from the rest, which in a crowd are nearly all. */
export class WantedPairs {
  /** For each entity, two bits for each list: whether it is on the first side, and on the second. */
  #sides = new Int32Array(0);
  /** The bits of the smaller side of each list. */
  #fewer = 0;
  /** No more entities than this are on those sides. */
  fewCount = 0;

  #lists: readonly Sides[] = [];
  /** Whether some updater reads a pair. */
  has: (a: number, b: number) => boolean = () => false;

  /** The entities in `walls` can be very many, and few are asked about, so each is looked up when it is. */
  refresh(lists: readonly Sides[], walls?: Uint32Array): this {
    this.#lists = lists;
    this.has = walls ? this.#hasAny : this.#hasListed;
    let length = 0;
    for (const [first, second] of lists) length = Math.max(length, 32 * first.length, 32 * second.length);
    if (this.#sides.length < length) this.#sides = new Int32Array(length);
    const sides = this.#sides.fill(0);
    this.#fewer = this.fewCount = 0;
    for (let index = 0; index < lists.length; index++) {
      const [first, second] = lists[index];
      const inFirst = countBits(first);
      const inSecond = countBits(second);
      if (inFirst === 0 || inSecond === 0) continue;
      const bit = 1 << (2 * (index % LISTS));
      mark(sides, bit, first, walls);
      mark(sides, bit << 1, second, walls);
      this.#fewer |= bit << +(inSecond < inFirst);
      this.fewCount += Math.min(inFirst, inSecond);
    }
    return this;
  }

  isAmongAny(entity: number): boolean {
    return this.#sides[entity] !== 0;
  }

  /** Every wanted pair has at least one such entity. */
  isAmongFew(entity: number): boolean {
    return (this.#sides[entity] & this.#fewer) !== 0;
  }

  readonly #hasListed = (a: number, b: number): boolean => {
    const first = this.#sides[a];
    const second = this.#sides[b];
    return (((first & (second >> 1)) | (second & (first >> 1))) & FIRST_SIDES) !== 0;
  };

  readonly #hasAny = (a: number, b: number): boolean => {
    if (this.#sides[a] !== 0 && this.#sides[b] !== 0) return this.#hasListed(a, b);
    for (const [first, second] of this.#lists)
      if ((hasBit(first, a) && hasBit(second, b)) || (hasBit(first, b) && hasBit(second, a))) return true;
    return false;
  };
}
