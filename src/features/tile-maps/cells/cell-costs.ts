import type { SolidRule } from '../../../formats/maps/solid-boxes.ts';
import { GID_MASK, tileOf } from '../../../formats/maps/tiles.ts';
import { CHUNK_CELLS, CHUNK_SHIFT, chunkId, type ChunkId, placeInChunk } from './chunk-text.ts';
import type { LayerCells } from './layer-cells.ts';
import type { MapCells } from './map-cells.ts';
import { solidRuleOf } from './solid-table.ts';

const MOST_KEPT = 1 << 17;

export interface CostChunk {
  readonly costs: Float32Array;
  /** Another number whenever any layer's chunk may be other. */
  revision: number;
}

/** What it costs to enter each cell: infinity if any layer's tile is solid, and else the highest `cost` property, or 1. */
export class CellCosts {
  readonly cells: MapCells;
  /** The table of solid tiles that it goes by. */
  readonly solid: string;
  readonly #isSolid: SolidRule;
  readonly #byGid: Map<number, number>[];
  readonly #chunks = new Map<ChunkId, CostChunk>();

  constructor(cells: MapCells, solid: string) {
    this.cells = cells;
    this.solid = solid;
    this.#isSolid = solidRuleOf(cells.map, solid);
    this.#byGid = cells.onGrid.map(() => new Map([[0, 1]]));
  }

  at(column: number, row: number): number {
    const { onGrid } = this.cells;
    let cost = 1;
    for (let index = 0; index < onGrid.length; index++)
      cost = Math.max(
        cost,
        this.#costOf(
          index,
          onGrid[index].chunk(column >> CHUNK_SHIFT, row >> CHUNK_SHIFT).gids[placeInChunk(column, row)],
        ),
      );
    return cost;
  }

  chunk(x: number, y: number): CostChunk {
    const layers = this.cells.onGrid;
    // Revisions come from one rising count, so the highest changes when any does.
    const revision = layers.reduce((most, layer: LayerCells) => Math.max(most, layer.chunk(x, y).revision), 0);
    let chunk = this.#chunks.get(chunkId(x, y));
    if (chunk?.revision === revision) return chunk;
    if (this.#chunks.size > MOST_KEPT) this.#chunks.clear();
    if (!chunk) this.#chunks.set(chunkId(x, y), (chunk = { costs: new Float32Array(CHUNK_CELLS), revision }));
    chunk.revision = revision;
    const costs = chunk.costs.fill(1);
    layers.forEach((layer, index) => {
      const { gids } = layer.chunk(x, y);
      for (let at = 0, cost = 1; at < CHUNK_CELLS; at++) {
        if (at === 0 || gids[at] !== gids[at - 1]) cost = this.#costOf(index, gids[at]);
        if (cost > costs[at]) costs[at] = cost;
      }
    });
    return chunk;
  }

  #costOf(index: number, flipped: number): number {
    const gid = flipped & GID_MASK;
    let cost = this.#byGid[index].get(gid);
    if (cost !== undefined) return cost;
    const tile = tileOf(this.cells.map, gid);
    const stated = Number(tile?.properties.cost);
    cost = this.#isSolid(this.cells.onGrid[index].layer, tile, gid)
      ? Infinity
      : stated > 1
        ? Math.min(stated, 1e30)
        : 1;
    this.#byGid[index].set(gid, cost);
    return cost;
  }
}
