import type { SheetGrid } from '../atlas/atlas-types.ts';
import type { MapGrid, Point, Properties } from '../maps/map-types.ts';

export interface GridLayerOptions {
  readonly name: string;
  /** The URL of a CSV file; rows of gids; or with the map's `legend`, rows of characters. Without them it starts empty. */
  readonly cells?: string | URL | readonly (readonly number[])[] | readonly string[];
  /** What its CSV has for an empty cell: -1 if 0 is the first tile, as Tiled exports it, or 0 if 1 is. A file that has a -1 needs none. */
  readonly empty?: -1 | 0;
  /** Every tile in it is solid, or with `false` none is. By default the tiles say. */
  readonly solid?: boolean;
  readonly oneWay?: boolean;
  readonly visible?: boolean;
  readonly opacity?: number;
  readonly tint?: number;
  readonly parallax?: Point;
}

export interface GridTileOptions {
  readonly class?: string;
  readonly solid?: boolean;
  readonly oneWay?: boolean;
  /** Makes it solid in this outline, in pixels from its top left. */
  readonly shape?: readonly Point[];
  /** The gids that it shows in turn. */
  readonly animation?: { readonly frames: readonly number[]; readonly fps: number };
  readonly properties?: Partial<Properties>;
}

export type GridShape = Partial<
  Pick<MapGrid, 'orientation' | 'tileWidth' | 'tileHeight' | 'staggerAxis' | 'staggerIndex' | 'hexSideLength'>
>;

/** A map that a game describes, as checked plain data for the loader. The asset's URL is its tileset's. */
export interface GridMapPlan extends GridShape {
  /** Absent if the tileset is a file of Tiled's. */
  readonly sheet?: SheetGrid;
  readonly columns?: number;
  readonly rows?: number;
  readonly layers: readonly (Omit<GridLayerOptions, 'cells'> & {
    readonly cells?: string | readonly (readonly number[])[];
  })[];
  readonly tiles: Readonly<Record<number, GridTileOptions>>;
  /** By terrain and gid, the places at which that tile joins its terrain, clockwise from 0 at the top edge. */
  readonly terrains: readonly (readonly [name: string, joins: Readonly<Record<number, readonly number[]>>])[];
}
