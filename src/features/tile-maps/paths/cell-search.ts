import { checkOptions, shown } from '../../../errors/checks.ts';
import { GameError } from '../../../errors/errors.ts';
import type { MapGrid } from '../../../formats/maps/map-types.ts';
import { neighbourSteps } from '../../../formats/maps/neighbours.ts';
import { CHUNK_SIDE } from '../cells/chunk-text.ts';
import type { OpenMap } from '../open-map.ts';
import type { GridCell, Tiles } from '../cells/tiles-types.ts';
import type { TilesView } from '../tiles-view.ts';
import { movesOf, type Moves } from './moves.ts';
import { NodeHeap } from './node-heap.ts';
import { SETTLED, SearchNodes } from './search-nodes.ts';

/** The options of `findPath` and `flowField`. */
export interface PathOptions {
  /** Also moves over corners, where both cells beside the move are open. Hexagons have their six sides either way. */
  readonly diagonal?: boolean;
  /** What entering a cell costs, from 1 up to `Infinity` for a wall, in place of what its tiles say. */
  readonly cost?: (column: number, row: number) => number;
  /** A way that costs more counts as none. It bounds the search where there is no way. */
  readonly maxCost?: number;
}

export function checkPathCall(call: string, tiles: Tiles, options: PathOptions): OpenMap {
  if (!(typeof tiles === 'object' && tiles !== null && 'takeChanges' in tiles)) {
    throw new GameError(
      `${call} needs a map's tiles first, but got ${shown(tiles)}.\nList tiles(map) in \`uses\`, and pass what \`run\` gets for it.`,
    );
  }
  checkOptions(call, options, ['diagonal', 'cost', 'maxCost']);
  const { cost, maxCost = Infinity } = options;
  if (cost !== undefined && typeof cost !== 'function')
    throw new GameError(`\`cost\` of ${call} is ${shown(cost)}.\nPass a function: (column, row) => 1.`);
  if (!(maxCost >= 0)) throw new GameError(`\`maxCost\` of ${call} is ${shown(maxCost)}.\nPass 0 or more.`);
  return (tiles as TilesView).open;
}

/**
 * Settles cells in the order of their cost: with a goal as A* does, and without one backwards from its starts, as
 * Dijkstra's search does. Which of two equal ways it takes follows from the cells alone.
 */
export class CellSearch {
  readonly nodes = new SearchNodes();
  readonly #heap = new NodeHeap();
  readonly #near = new Int32Array(8);
  #grid!: MapGrid;
  #moves!: Moves;
  #maxCost = Infinity;
  #goal: GridCell | undefined;

  begin(map: OpenMap, starts: readonly GridCell[], options: PathOptions, goal?: GridCell): void {
    const { nodes } = this;
    nodes.reset(map.costs(), options.cost);
    this.#heap.size = 0;
    this.#grid = map.map;
    this.#moves = movesOf(map.map, Boolean(options.diagonal));
    this.#maxCost = options.maxCost ?? Infinity;
    this.#goal = goal;
    for (const { column, row } of starts) {
      if (!map.holds(column, row)) continue;
      const node = nodes.at(column, row);
      nodes.totals[node] = 0;
      nodes.parents[node] = -1;
      this.#heap.push(node, 0, 0);
    }
  }

  /** Goes on until a node is settled. Gives whether it can be. */
  settle(target: number): boolean {
    const nodes = this.nodes;
    const heap = this.#heap;
    while (nodes.states[target] === 0 && heap.size > 0) {
      const node = heap.pop();
      if (nodes.states[node] !== 0) continue;
      nodes.states[node] = SETTLED;
      // One may start in a wall, and backwards that is where a way ends. No way leads through one.
      if (nodes.parents[node] < 0 || nodes.costOf(node) < Infinity) this.#expand(node);
    }
    return nodes.states[target] === SETTLED;
  }

  /** Whether a cell and all that it could move to are walls, so that no search need look for it. */
  isBuried(node: number): boolean {
    const { nodes } = this;
    const isWall = (each: number): boolean => nodes.costOf(each) === Infinity && nodes.totals[each] !== 0;
    return isWall(node) && this.#findNear(node).every((other) => other < 0 || isWall(other));
  }

  #findNear(node: number): Int32Array {
    const nodes = this.nodes;
    const near = this.#near;
    const { lengths } = this.#moves;
    const column = nodes.columnOf(node);
    const row = nodes.rowOf(node);
    const steps = neighbourSteps(this.#grid, column, row);
    const inX = column & (CHUNK_SIDE - 1);
    const inY = row & (CHUNK_SIDE - 1);
    for (let place = 0; place < 8; place++) {
      const x = steps[2 * place];
      const y = steps[2 * place + 1];
      if (lengths[place] === 0) near[place] = -1;
      else if ((((inX + x) | (inY + y)) & -CHUNK_SIDE) === 0) near[place] = node + y * CHUNK_SIDE + x;
      else near[place] = nodes.at(column + x, row + y);
    }
    return near;
  }

  #expand(node: number): void {
    const nodes = this.nodes;
    const goal = this.#goal;
    const moves = this.#moves;
    const near = this.#findNear(node);
    const { totals, parents, states } = nodes;
    const own = goal ? 0 : nodes.costOf(node);
    for (let place = 0; place < 8; place++) {
      const other = near[place];
      if (other < 0 || states[other] !== 0) continue;
      if (
        place & 1 &&
        moves.squeezes &&
        nodes.costOf(near[place - 1]) + nodes.costOf(near[(place + 1) & 7]) === Infinity
      )
        continue;
      const total = totals[node] + moves.lengths[place] * (goal ? nodes.costOf(other) : own < Infinity ? own : 1);
      if (!(total < totals[other])) continue;
      const left = goal ? moves.distance(nodes.columnOf(other), nodes.rowOf(other), goal.column, goal.row) : 0;
      if (total + left > this.#maxCost) continue;
      totals[other] = total;
      parents[other] = node;
      this.#heap.push(other, total + left, left);
    }
  }
}
