import { lowestBit, wordsFor } from './bits.ts';
import { Block, type Allocate } from './block.ts';
import type { Table } from './table.ts';

/** The entities that have some components and lack others, ascending. It is rebuilt only when one of them changes. */
export class Selection {
  readonly list: Block<'u32'>;
  count = 0;
  readonly #each: readonly Table[];
  readonly #without: readonly Table[];
  #builtAt = -1;

  constructor(key: string, each: readonly Table[], without: readonly Table[], allocate: Allocate) {
    this.list = new Block(key, 'u32', 64, allocate);
    this.#each = each;
    this.#without = without;
  }

  refresh(size: number): this {
    // Versions only rise, so their sum changes when any of them does.
    let version = 0;
    for (const table of this.#each) version += table.members.now.version;
    for (const table of this.#without) version += table.members.now.version;
    if (version !== this.#builtAt) this.#rebuild(wordsFor(size));
    this.#builtAt = version;
    return this;
  }

  /** Moves to fresh memory, out of reach of a worker that was given up. */
  rollBack(): void {
    this.list.move(this.list.array.length);
  }

  #rebuild(words: number): void {
    const each = this.#each.map((table) => table.members.now.array);
    const without = this.#without.map((table) => table.members.now.array);
    let count = 0;
    for (let index = 0; index < words; index++) {
      let word = -1;
      for (let k = 0; k < each.length; k++) word &= each[k][index];
      for (let k = 0; k < without.length; k++) word &= ~without[k][index];
      if (word === 0) continue;
      this.list.reserve(count + 32);
      const list = this.list.array;
      for (; word !== 0; word &= word - 1) list[count++] = index * 32 + lowestBit(word);
    }
    this.count = count;
    this.list.version++;
  }
}
