import type { Vec2 } from '../../../math/types.ts';
import { normalize, subtract } from '../../../math/vec2.ts';
import { cellToWorld, worldToCell } from '../cell-points.ts';
import type { CellCosts } from '../cells/cell-costs.ts';
import { checkGridCell, checkPoint } from '../check-cells.ts';
import type { OpenMap } from '../open-map.ts';
import type { GridCell, Tiles } from '../cells/tiles-types.ts';
import { CellSearch, checkPathCall, type PathOptions } from './cell-search.ts';

/** The cheapest way from every cell to the nearest of some goals, through the cells as they are when it is asked. */
export interface FlowField {
  /** What the way from a cell costs. `Infinity` if there is none. */
  cost(cell: GridCell): number;
  /** The cell to go to next. `null` at a goal, and where there is no way. */
  next(cell: GridCell): GridCell | null;
  /** The unit vector from a point of the world to the middle of its next cell, or `null` if it has none. */
  direction(point: Vec2): Vec2 | null;
}

/** How many fields an updater keeps from one run to the next. */
const KEPT = 8;

/** It searches only as far as it is asked. The answers are those of a whole search, so keeping one changes none. */
class LazyField implements FlowField {
  readonly #map: OpenMap;
  readonly #search: CellSearch;
  readonly #goals: readonly GridCell[];
  readonly #options: PathOptions;
  /** The map's costs and stamp when the search was last known to hold. */
  #costs: CellCosts | undefined;
  #stamp = 0;

  constructor(map: OpenMap, goals: readonly GridCell[], options: PathOptions) {
    this.#map = map;
    this.#search = new CellSearch();
    this.#goals = goals;
    this.#options = options;
  }

  cost(cell: GridCell): number {
    const node = this.#reach('cost()', cell);
    return node < 0 ? Infinity : this.#search.nodes.totals[node];
  }

  next(cell: GridCell): GridCell | null {
    const { nodes } = this.#search;
    const node = this.#reach('next()', cell);
    const next = node < 0 ? -1 : nodes.parents[node];
    return next < 0 ? null : { column: nodes.columnOf(next), row: nodes.rowOf(next) };
  }

  direction(point: Vec2): Vec2 | null {
    checkPoint('direction()', point);
    const [grid, place] = [this.#map.map, this.#map.place()];
    const next = this.next(worldToCell(grid, place, point, undefined));
    return next && normalize(subtract(cellToWorld(grid, place, next, undefined), point));
  }

  /** A cell's node once it is settled, or -1. */
  #reach(call: string, cell: GridCell): number {
    const [map, search] = [this.#map, this.#search];
    checkGridCell(call, cell);
    if (!map.holds(cell.column, cell.row)) return -1;
    const costs = map.costs();
    if (costs !== this.#costs || (map.stamp !== this.#stamp && !search.nodes.isCurrent()))
      search.begin(map, this.#goals, this.#options);
    // A throw in the game's `cost` leaves the search half way through a cell.
    this.#costs = undefined;
    const node = search.nodes.at(cell.column, cell.row);
    const reached = !search.isBuried(node) && search.settle(node);
    this.#costs = costs;
    this.#stamp = map.stamp;
    return reached ? node : -1;
  }
}

const kept = new WeakMap<OpenMap, Map<string, LazyField>>();

/** One search that leads any number of entities to a goal, or to the nearest of several. A goal may be in a wall. */
export function flowField(tiles: Tiles, goals: GridCell | readonly GridCell[], options: PathOptions = {}): FlowField {
  const map = checkPathCall('flowField()', tiles, options);
  const cells = [goals].flat().map((goal) => {
    checkGridCell('flowField()', goal);
    return { column: goal.column, row: goal.row };
  });
  // What a game's own `cost` says may hang on anything, so such a field is not kept.
  if (options.cost) return new LazyField(map, cells, { ...options });
  const fields = kept.get(map) ?? new Map<string, LazyField>();
  const key = JSON.stringify([cells, Boolean(options.diagonal), options.maxCost ?? null]);
  const field = fields.get(key) ?? new LazyField(map, cells, { ...options });
  fields.delete(key);
  kept.set(map, fields.set(key, field));
  for (const oldest of fields.keys()) if (fields.size > KEPT) fields.delete(oldest);
  return field;
}
