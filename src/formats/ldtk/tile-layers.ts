import { BLANK_OBJECT } from '../maps/blanks.ts';
import type { LayerBase, MapLayer, MapObject, Point, TileLayer, Tileset } from '../maps/map-types.ts';
import { FLIP_H, FLIP_V, GID_MASK } from '../maps/tiles.ts';
import { Fields } from '../reading/fields.ts';
import { damaged, overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import type { LdtkDraft } from './draft.ts';
import { numbersOf } from './project.ts';
import { stackTiles, type LayerGrid, type PlacedTile, type Plane } from './stack-tiles.ts';
import { LARGEST_GRID } from './tilesets.ts';

const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

function newGrid(cells: number, project: LdtkDraft): Uint32Array {
  if ((project.cells += cells) > LIMITS.cells) throw overLimit('the number of its cells', LIMITS.cells);
  return new Uint32Array(cells);
}

function tileLayer(base: LayerBase, width: number, height: number, gids: Uint32Array): TileLayer {
  return { ...base, kind: 'tiles', chunks: [{ x: 0, y: 0, width, height, gids }] };
}

/** A layer's cells on the map's grid: one layer for each place that they have within the map's cells. */
function onMapGrid(
  base: LayerBase,
  gids: Uint32Array,
  { columns, rows, size }: LayerGrid,
  project: LdtkDraft,
): TileLayer[] {
  const { gridSize } = project.tilesets;
  if (size === gridSize) return [tileLayer(base, columns, rows, gids)];
  const [width, height] = [columns, rows].map((count) => Math.ceil((count * size) / gridSize));
  const layers = new Map<number, TileLayer>();
  gids.forEach((gid, cell) => {
    if (gid === 0) return;
    const [x, y] = [(cell % columns) * size, Math.floor(cell / columns) * size];
    const within = { x: x % gridSize, y: y % gridSize };
    const key = within.y * gridSize + within.x;
    if (!layers.has(key)) {
      layers.set(
        key,
        tileLayer({ ...base, offset: plus(base.offset, within) }, width, height, newGrid(width * height, project)),
      );
    }
    (layers.get(key) as TileLayer).chunks[0].gids[Math.floor(y / gridSize) * width + Math.floor(x / gridSize)] = gid;
  });
  return [...layers].sort(([a], [b]) => a - b).map(([, layer]) => layer);
}

function readValues(layer: Fields, { columns, rows }: LayerGrid, tileset: Tileset, project: LdtkDraft): Uint32Array {
  if (!layer.has('intGridCsv')) throw damaged(`${layer.where} has no "intGridCsv", as in a file from before LDtk 0.8`);
  const values = layer.list('intGridCsv');
  if (values.length !== columns * rows) {
    throw damaged(`${layer.where} has ${values.length} cells, where its width and height make ${columns * rows}`);
  }
  const gids = newGrid(values.length, project);
  values.forEach((value, cell) => {
    if (value === 0) return;
    if (!Number.isInteger(value)) throw layer.wrong('intGridCsv', 'a list of whole numbers');
    if (tileset.tiles[(value as number) - 1]) gids[cell] = tileset.firstGid + (value as number) - 1;
    else project.files.note(`The value ${value} of ${layer.where} is not defined: its cells are empty.`);
  });
  return gids;
}

function* readTiles(layer: Fields, tileset: Tileset): Generator<PlacedTile> {
  const where = `a tile of ${layer.where}`;
  for (const value of [...layer.list('gridTiles'), ...layer.list('autoLayerTiles')]) {
    const tile = new Fields(value, where);
    const [x, y] = numbersOf(tile, 'px', 2);
    const [id, flips] = [tile.integer('t'), tile.integer('f', 0, 0, 3)];
    const gid = ((tileset.firstGid + id) | (flips & 1 ? FLIP_H : 0) | (flips & 2 ? FLIP_V : 0)) >>> 0;
    // LDtk keeps the tiles that a smaller image no longer has, and shows nothing for them.
    if (id < tileset.tileCount) yield { x, y, gid, alpha: Math.max(0, Math.min(1, tile.number('a', 1))) };
  }
}

function looseTile({ x, y, gid, alpha }: PlacedTile, { tileWidth, tileOffset }: Tileset): MapObject {
  return {
    ...BLANK_OBJECT,
    ...{ shape: 'tile', x, y: y - tileOffset.y, width: tileWidth, height: tileWidth, opacity: alpha },
    ...{ gid: gid & GID_MASK, flipH: (gid & FLIP_H) !== 0, flipV: (gid & FLIP_V) !== 0 },
  };
}

export const hasTiles = (layer: Fields): boolean =>
  layer.list('gridTiles').length + layer.list('autoLayerTiles').length > 0;

/**
 * A layer of tiles or IntGrid values. The first of the result has its name and its cells, and the rest are grouped
 * under that name. With `colored`, IntGrid values are drawn.
 */
export async function readTileLayers(
  layer: Fields,
  base: LayerBase,
  project: LdtkDraft,
  colored: boolean,
): Promise<MapLayer[]> {
  const size = layer.integer('__gridSize', undefined, 1, LARGEST_GRID);
  const grid = { columns: layer.integer('__cWid', undefined, 1), rows: layer.integer('__cHei', undefined, 1), size };
  const ownGrid = size !== project.tilesets.gridSize;
  const layers: MapLayer[] = [];
  const add = (style: LayerBase, gids: Uint32Array): void => {
    if (ownGrid && layers.length === 0) {
      const data = { ...base, visible: false, properties: { solid: false } };
      layers.push({ ...tileLayer(data, grid.columns, grid.rows, gids), cellSize: size });
    }
    for (const part of onMapGrid(style, gids, grid, project)) layers.push(part);
  };
  const isIntGrid = layer.string('__type') === 'IntGrid';
  if (isIntGrid) {
    // A tile's shape, which a value off the map's grid needs, is placed by its picture.
    const values = project.tilesets.values(layer, colored || ownGrid);
    add({ ...base, visible: base.visible && colored }, readValues(layer, grid, values, project));
  }
  const tileset = isIntGrid && !hasTiles(layer) ? undefined : await project.tilesets.use(layer.raw('__tilesetDefUid'));
  if (!tileset?.image && hasTiles(layer)) {
    project.files.note(`The tiles of ${layer.where} are not drawn: its tileset has no image, or is LDtk's own icons.`);
  }
  const empty = (): Uint32Array => newGrid(grid.columns * grid.rows, project);
  const planes: Plane[] = tileset?.image
    ? stackTiles(readTiles(layer, tileset), grid, empty)
    : isIntGrid
      ? []
      : [empty()];
  // A painted tile of another size than its cell is placed by the layer's pivot.
  const definition = layer.string('__type') === 'Tiles' ? project.definitions.get(layer.raw('layerDefUid')) : undefined;
  const [x, y] = ['X', 'Y'].map(
    (axis) => (definition?.number(`tilePivot${axis}`, 0) ?? 0) * (size - (tileset?.tileWidth ?? size)),
  );
  const style = { ...base, offset: plus(base.offset, { x, y }) };
  for (const plane of planes) {
    if (!Array.isArray(plane)) add(style, plane);
    else {
      const objects = plane.map((tile) => looseTile(tile, tileset as Tileset));
      layers.push({ ...style, kind: 'objects', drawOrder: 'index', objects, scenery: true });
    }
  }
  return layers.map((one, index) =>
    index === 0 ? one : { ...one, name: `${base.name}/${index}`, groups: [base.name] },
  );
}
