import { neighbourSteps } from '../../../formats/maps/neighbours.ts';
import type { MapCells } from '../cells/map-cells.ts';
import type { CellArea } from '../cells/tiles-types.ts';
import type { Terrain, Terrains } from './terrains.ts';
import type { TilePicker } from './tile-picker.ts';

/** One layer's cells, with their flip bits. */
export interface CellWriter {
  get(column: number, row: number): number;
  set(column: number, row: number, gid: number): void;
}

/** In a staggered map, a neighbour is up to two rows or columns away. */
const RIM = 2;

const around = new Uint8Array(8);
const wanted = new Uint8Array(8);

/**
 * Paints terrain on one layer. In an edge or a mixed set a terrain fills cells, and an edge or a corner shows the lowest
 * terrain of the cells that share it. In a corner set it lies on the corners, as with Tiled's brush.
 */
export class TerrainPainter {
  readonly #cells: MapCells;
  readonly #terrains: Terrains;
  readonly #layer: CellWriter;

  constructor(cells: MapCells, terrains: Terrains, layer: CellWriter) {
    this.#cells = cells;
    this.#terrains = terrains;
    this.#layer = layer;
  }

  paint(column: number, row: number, terrain: Terrain | null): void {
    const picker = this.#put(column, row, terrain);
    if (picker) this.#fit(column, row, picker, true);
    const steps = neighbourSteps(this.#cells.map, column, row);
    for (let at = 0; at < 16; at += 2) this.#fit(column + steps[at], row + steps[at + 1], picker, false);
  }

  /** It gives the same as painting each cell, but fits each tile once. */
  paintArea(area: CellArea, terrainAt: (column: number, row: number) => Terrain | null | undefined): void {
    const { column: left, row: top, columns, rows } = area;
    const pickers: (TilePicker | undefined)[] = [undefined];
    // For each cell and a rim: 0 far from what was painted, 1 beside it, and 2 plus its picker's index if painted.
    const width = columns + 2 * RIM;
    const marks = new Uint8Array(width * (rows + 2 * RIM));
    const markOf = (column: number, row: number): number => (row - top + RIM) * width + column - left + RIM;
    for (let row = top; row < top + rows; row++) {
      for (let column = left; column < left + columns; column++) {
        const terrain = terrainAt(column, row);
        if (terrain === undefined) continue;
        const picker = this.#put(column, row, terrain);
        if (!pickers.includes(picker)) pickers.push(picker);
        marks[markOf(column, row)] = 2 + pickers.indexOf(picker);
        const steps = neighbourSteps(this.#cells.map, column, row);
        for (let at = 0; at < 16; at += 2) marks[markOf(column + steps[at], row + steps[at + 1])] ||= 1;
      }
    }
    for (let row = top - RIM, at = 0; at < marks.length; row++) {
      for (let column = left - RIM; column < left + columns + RIM; column++, at++) {
        if (marks[at] > 0)
          this.#fit(column, row, marks[at] > 1 ? pickers[marks[at] - 2] : pickers.at(-1), marks[at] > 2);
      }
    }
  }

  /** Gives the cell some tile of the terrain. Gives its set if that tile is yet to be fitted. */
  #put(column: number, row: number, terrain: Terrain | null): TilePicker | undefined {
    const had = this.#terrains.ofTile(this.#layer.get(column, row));
    if (had?.picker.set.type === 'corner' && had.picker !== terrain?.picker)
      this.#paintCorners(column, row, had.picker, 0);
    if (!terrain) return void this.#layer.set(column, row, 0);
    const { picker, number } = terrain;
    if (picker.set.type === 'corner') return void this.#paintCorners(column, row, picker, number);
    if (had !== terrain) this.#layer.set(column, row, picker.pick(wanted.fill(number), number, column, row, 0));
    return picker;
  }

  /** Gives a cell that terrain fills the tile that its neighbours call for. `preferred` is for a tile that is in several sets. */
  #fit(column: number, row: number, preferred: TilePicker | undefined, afresh: boolean): void {
    const cells = this.#cells;
    const layer = this.#layer;
    const gid = cells.holds(column, row) ? layer.get(column, row) : 0;
    if (gid === 0) return;
    const picker = preferred?.terrainOf(gid) ? preferred : this.#terrains.ofTile(gid)?.picker;
    if (!picker || picker.set.type === 'corner') return;
    const own = picker.terrainOf(gid);
    const steps = neighbourSteps(cells.map, column, row);
    for (let place = 0; place < 8; place++) {
      const x = column + steps[2 * place];
      const y = row + steps[2 * place + 1];
      // A terrain goes on past the map's edge.
      const other = cells.holds(x, y) ? layer.get(x, y) : gid;
      around[place] = other === gid ? own : Math.min(own, picker.terrainOf(other));
    }
    for (let place = 0; place < 8; place++)
      wanted[place] = place & 1 ? Math.min(around[place - 1], around[place], around[(place + 1) & 7]) : around[place];
    layer.set(column, row, picker.pick(wanted, own, column, row, afresh ? 0 : gid));
  }

  #paintCorners(column: number, row: number, picker: TilePicker, terrain: number): void {
    const setCorners = (x: number, y: number, corners: readonly number[]): void => {
      if (!this.#cells.holds(x, y)) return;
      const gid = this.#layer.get(x, y);
      // A neighbour that is of something else is left alone.
      if (corners.length < 4 && gid !== 0 && picker.terrainOf(gid) === 0) return;
      const pattern = picker.patternOf(gid);
      if (gid !== 0 && corners.every((corner) => pattern[corner & 7] === terrain)) return;
      for (const corner of corners) pattern[corner & 7] = terrain;
      this.#layer.set(x, y, picker.places.some((place) => pattern[place] > 0) ? picker.pick(pattern, 0, x, y, gid) : 0);
    };
    setCorners(column, row, picker.places);
    const steps = neighbourSteps(this.#cells.map, column, row);
    for (let place = 0; place < 8; place++)
      setCorners(
        column + steps[2 * place],
        row + steps[2 * place + 1],
        place & 1 ? [place + 4] : [place + 3, place + 5],
      );
  }
}
