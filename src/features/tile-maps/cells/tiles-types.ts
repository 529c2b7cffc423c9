import type { Flips, Properties } from '../../../formats/maps/map-types.ts';
import type { Vec2 } from '../../../math/types.ts';

/** A cell of a map. */
export interface GridCell {
  readonly column: number;
  readonly row: number;
}

/** A rectangle of cells, from its top left one. */
export interface CellArea extends GridCell {
  readonly columns: number;
  readonly rows: number;
}

/**
 * A map's cells. A gid is a tile's number: 0 is empty, and 1 the first tile of the first tileset.
 * A layer is named as in the editor, or where two share a name, with its groups: `'Cave/Rock'`.
 */
export interface Tiles {
  /** The cells that the map has. Outside it, every cell is empty. */
  readonly area: CellArea;
  contains(column: number, row: number): boolean;
  /** A cell's gid, without its flips. */
  get(layer: string, column: number, row: number): number;
  flips(layer: string, column: number, row: number): Flips;
  /** A tile's custom properties. Empty if it has none. */
  properties(gid: number): Properties;
  /** A tile's class, which for an IntGrid value is its identifier. Empty if it has none. */
  classOf(gid: number): string;
  /** The first tile of a class. */
  gidOf(tileClass: string): number;
  /** Whether any layer has a solid tile there. */
  isSolid(column: number, row: number): boolean;
  /** The terrain of a cell's tile, or `null` if it is in no terrain set. */
  terrain(layer: string, column: number, row: number): string | null;
  /** The cell under a point of the world, which may lie outside `area`. With a layer, its offset counts. */
  worldToCell(point: Vec2, layer?: string): GridCell;
  /** The middle of a cell in the world. */
  cellToWorld(cell: GridCell, layer?: string): Vec2;
}

/** A map's cells, for an updater that declares `write(tiles(map))`. */
export interface WritableTiles extends Tiles {
  /** Puts just this tile in a cell. 0 empties it. */
  set(layer: string, column: number, row: number, gid: number, flips?: Partial<Flips>): void;
  /** Sets each cell of an area that the map has. A function may give `undefined` to leave a cell as it is. */
  fill(layer: string, area: CellArea, gid: number | ((column: number, row: number) => number | undefined)): void;
  /** Gives a cell a terrain, or with `null` none, and picks the tiles that fit there and around it. */
  paint(layer: string, column: number, row: number, terrain: string | null): void;
  /** Paints each cell of an area that the map has. A function may give `undefined` to leave a cell as it is. */
  paintArea(
    layer: string,
    area: CellArea,
    terrain: string | null | ((column: number, row: number) => string | null | undefined),
  ): void;
}
