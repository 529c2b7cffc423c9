import { listBits } from './bits.ts';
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

  refresh(): this {
    // Versions only rise, so their sum changes when any of them does.
    let version = 0;
    for (const table of this.#each) version += table.members.now.version;
    for (const table of this.#without) version += table.members.now.version;
    if (version !== this.#builtAt) this.#rebuild();
    this.#builtAt = version;
    return this;
  }

  /** Moves to fresh memory, out of reach of a worker that was given up. */
  rollBack(): void {
    this.list.move(this.list.array.length);
  }

  #rebuild(): void {
    const members = (tables: readonly Table[]): Uint32Array[] => tables.map((table) => table.members.now.array);
    this.count = listBits(members(this.#each), members(this.#without), (count) => this.list.reserve(count));
    this.list.version++;
  }
}
