import type { Entity } from '../values/entity.ts';

export function wordsFor(entities: number): number {
  return (entities + 31) >>> 5;
}

export function hasBit(bits: Uint32Array, entity: Entity): boolean {
  return (bits[entity >>> 5] & (1 << (entity & 31))) !== 0;
}

export function setBit(bits: Uint32Array, entity: Entity): void {
  bits[entity >>> 5] |= 1 << (entity & 31);
}

export function clearBit(bits: Uint32Array, entity: Entity): void {
  bits[entity >>> 5] &= ~(1 << (entity & 31));
}

/** The position of the lowest set bit of a word that is not zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Calls `visit` with each set bit, ascending. */
export function forEachBit(bits: Uint32Array, visit: (entity: Entity) => void): void {
  for (let index = 0; index < bits.length; index++) {
    for (let word = bits[index] | 0; word !== 0; word &= word - 1) visit(index * 32 + lowestBit(word));
  }
}

/** Lists, ascending, the bits that are set in all of `each` and none of `without`. `roomFor` gives the list to fill. */
export function listBits(
  each: readonly Uint32Array[],
  without: readonly Uint32Array[],
  roomFor: (count: number) => Uint32Array,
): number {
  let count = 0;
  for (let index = 0; index < each[0].length; index++) {
    let word = -1;
    for (let k = 0; k < each.length; k++) word &= each[k][index];
    for (let k = 0; k < without.length; k++) word &= ~without[k][index];
    if (word === 0) continue;
    const list = roomFor(count + 32);
    // Every slot is written, and kept only if its bit is set: twice as fast as finding each bit.
    for (let entity = index * 32; word !== 0; word = (word >> 4) & 0xfffffff, entity += 4) {
      list[count] = entity;
      list[(count += word & 1)] = entity + 1;
      list[(count += (word >> 1) & 1)] = entity + 2;
      list[(count += (word >> 2) & 1)] = entity + 3;
      count += (word >> 3) & 1;
    }
  }
  return count;
}
