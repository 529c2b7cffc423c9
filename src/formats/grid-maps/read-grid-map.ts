import { GameError } from '../../errors/errors.ts';
import { BLANK_LAYER } from '../maps/blanks.ts';
import type { TileLayer, TileMap, Tileset } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import type { Fetch } from '../reading/fetch.ts';
import { inFile, overLimit, type FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import type { GridMapPlan } from './grid-map-types.ts';
import { checkTileOf, flagsOf, readGridTileset } from './grid-tileset.ts';
import { gidsOfCsv, readCsv } from './read-csv.ts';

type Rows = readonly ArrayLike<number>[];
type LayerPlan = GridMapPlan['layers'][number];

const widthOf = (rows: Rows): number => rows.reduce((most, { length }) => Math.max(most, length), 0);

function checkRows(rows: Rows, { name }: LayerPlan, plan: GridMapPlan, tileset: Tileset): Rows {
  const { columns = Infinity, rows: height = Infinity } = plan;
  if (widthOf(rows) > columns || rows.length > height) {
    throw new GameError(
      `the layer "${name}" has ${widthOf(rows)} × ${rows.length} cells, which is more than the map's \`columns\` and \`rows\`.\nRaise those, or leave them out.`,
    );
  }
  const known = new Set([0]);
  rows.forEach((gids, row) => {
    for (let column = 0; column < gids.length; column++) {
      const gid = gids[column];
      if (known.has(gid)) continue;
      checkTileOf(
        tileset,
        gid,
        () => `column ${column} of row ${row} in the layer "${name}" has the gid ${gid & GID_MASK}`,
      );
      known.add(gid);
    }
  });
  return rows;
}

async function readRows(files: Files, layer: LayerPlan, plan: GridMapPlan, tileset: Tileset): Promise<Rows> {
  if (typeof layer.cells !== 'string') return checkRows(layer.cells ?? [], layer, plan, tileset);
  const place: FilePlace = { url: layer.cells };
  const bytes = await files.bytes(place, 'CSV');
  return inFile(place, () => checkRows(gidsOfCsv(readCsv(bytes), layer.empty), layer, plan, tileset));
}

function layerOf(layer: LayerPlan, index: number, rows: Rows): TileLayer {
  const { name, visible = true, opacity = 1, tint = 0xffffff, parallax = BLANK_LAYER.parallax } = layer;
  const [width, height] = [widthOf(rows), rows.length];
  const gids = new Uint32Array(width * height);
  rows.forEach((row, at) => gids.set(row, at * width));
  const chunks = gids.length > 0 ? [{ x: 0, y: 0, width, height, gids }] : [];
  return {
    ...BLANK_LAYER,
    kind: 'tiles',
    id: index + 1,
    name,
    visible,
    opacity,
    tint,
    parallax,
    properties: flagsOf(layer),
    chunks,
  };
}

/** `url` is that of the tileset. The URLs in the plan are absolute. */
export function readGridMap(url: string, plan: GridMapPlan, fetch: Fetch): Promise<TileMap> {
  return withFiles(url, fetch, { checkImages: true }, async (files, place) => {
    const tileset = await readGridTileset(files, place, plan);
    const cells: Rows[] = [];
    for (const layer of plan.layers) cells.push(await readRows(files, layer, plan, tileset));
    const {
      columns: width = Math.max(...cells.map(widthOf)),
      rows: height = Math.max(...cells.map(({ length }) => length)),
    } = plan;
    if (width * height * cells.length > LIMITS.cells) throw overLimit("the number of the map's cells", LIMITS.cells);
    const { orientation = 'orthogonal', staggerAxis = 'y', staggerIndex = 'odd' } = plan;
    const { tileWidth = tileset.tileWidth || 1, tileHeight = tileset.tileHeight || 1 } = plan;
    const { hexSideLength = orientation === 'hexagonal' ? (staggerAxis === 'x' ? tileWidth : tileHeight) >> 1 : 0 } =
      plan;
    return {
      ...{
        url: place.url,
        class: '',
        orientation,
        renderOrder: 'right-down',
        staggerAxis,
        staggerIndex,
        hexSideLength,
      },
      ...{ width, height, tileWidth, tileHeight, infinite: false, extent: { x: 0, y: 0, width, height } },
      ...{
        parallaxOrigin: { x: 0, y: 0 },
        properties: {},
        tilesets: [tileset],
        images: files.images,
        unsupported: files.unsupported,
      },
      layers: plan.layers.map((layer, index) => layerOf(layer, index, cells[index])),
    };
  });
}
