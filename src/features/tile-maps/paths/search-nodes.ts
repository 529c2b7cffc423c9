import { shown } from '../../../errors/checks.ts';
import { GameError } from '../../../errors/errors.ts';
import type { CellCosts } from '../cells/cell-costs.ts';
import { CHUNK_CELLS, CHUNK_SHIFT, CHUNK_SIDE, chunkId, type ChunkId, placeInChunk } from '../cells/chunk-text.ts';

export type CostOf = (column: number, row: number) => number;

/** The `state` of a node that has its final total, and of one that is not on the map. */
export const SETTLED = 1;
const OUTSIDE = 2;

/** The most that a search may come to. Each takes 17 bytes. */
const MOST_NODES = 1 << 24;

function grown<T extends Float64Array | Float32Array | Int32Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** What a search knows of each cell. Nodes are made a chunk at a time as it comes to them, so a large map costs nothing. */
export class SearchNodes {
  /** The cost of the best way found so far, and the node before on that way. */
  totals = new Float64Array(4 * CHUNK_CELLS);
  parents = new Int32Array(4 * CHUNK_CELLS);
  states = new Uint8Array(4 * CHUNK_CELLS);
  /** NaN where the game has yet to be asked. */
  #costs = new Float32Array(4 * CHUNK_CELLS);
  readonly #pageOf = new Map<ChunkId, number>();
  /** For each page of nodes: its chunk's place, and the revision of the costs that it was made from. */
  readonly #pages: number[] = [];
  #source!: CellCosts;
  #own: CostOf | undefined;

  reset(source: CellCosts, own: CostOf | undefined): void {
    this.#source = source;
    this.#own = own;
    this.#pageOf.clear();
    this.#pages.length = 0;
  }

  /** Whether every chunk that it has come to still has the costs that it had. */
  isCurrent(): boolean {
    const pages = this.#pages;
    for (let at = 0; at < pages.length; at += 3)
      if (this.#source.chunk(pages[at], pages[at + 1]).revision !== pages[at + 2]) return false;
    return true;
  }

  /** It may replace the arrays. */
  at(column: number, row: number): number {
    const x = column >> CHUNK_SHIFT;
    const y = row >> CHUNK_SHIFT;
    return (this.#pageOf.get(chunkId(x, y)) ?? this.#addPage(x, y)) * CHUNK_CELLS + placeInChunk(column, row);
  }

  columnOf(node: number): number {
    return (this.#pages[3 * (node >> (2 * CHUNK_SHIFT))] << CHUNK_SHIFT) | (node & (CHUNK_SIDE - 1));
  }

  rowOf(node: number): number {
    return (
      (this.#pages[3 * (node >> (2 * CHUNK_SHIFT)) + 1] << CHUNK_SHIFT) | ((node >> CHUNK_SHIFT) & (CHUNK_SIDE - 1))
    );
  }

  /** What entering it costs. Infinity if it cannot be entered. */
  costOf(node: number): number {
    const cost = this.#costs[node];
    return cost === cost ? cost : this.#ask(node);
  }

  #ask(node: number): number {
    const column = this.columnOf(node);
    const row = this.rowOf(node);
    const cost = (this.#own as CostOf)(column, row);
    if (typeof cost === 'number' && cost >= 1) return (this.#costs[node] = Math.fround(cost));
    throw new GameError(
      `\`cost\` gave ${shown(cost)} for the cell ${column}, ${row}.\nGive 1 for the cheapest ground, more for worse, and Infinity for a wall.`,
    );
  }

  #addPage(x: number, y: number): number {
    const page = this.#pages.length / 3;
    const start = page * CHUNK_CELLS;
    const end = (page + 1) * CHUNK_CELLS;
    if (end > MOST_NODES) {
      throw new GameError(`A search for a way has come to more than ${MOST_NODES} cells.\nBound it with \`maxCost\`.`);
    }
    if (end > this.totals.length) {
      [this.totals, this.parents] = [grown(this.totals), grown(this.parents)];
      [this.states, this.#costs] = [grown(this.states), grown(this.#costs)];
    }
    const { costs, revision } = this.#source.chunk(x, y);
    this.#pageOf.set(chunkId(x, y), page);
    this.#pages.push(x, y, revision);
    this.totals.fill(Infinity, start, end);
    this.states.fill(0, start, end);
    if (this.#own) this.#costs.fill(NaN, start, end);
    else this.#costs.set(costs, start);
    const { cells } = this.#source;
    const left = x * CHUNK_SIDE;
    const top = y * CHUNK_SIDE;
    if (cells.holds(left, top) && cells.holds(left + CHUNK_SIDE - 1, top + CHUNK_SIDE - 1)) return page;
    for (let node = start; node < end; node++) {
      if (cells.holds(this.columnOf(node), this.rowOf(node))) continue;
      this.states[node] = OUTSIDE;
      this.#costs[node] = Infinity;
    }
    return page;
  }
}
