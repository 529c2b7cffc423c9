import { importChunk } from '../../chunks/import-chunk.ts';
import { GameError } from '../../errors/errors.ts';
import type { SheetGrid } from '../atlas/atlas-types.ts';
import { gridAtlas } from '../atlas/grid-atlas.ts';
import { BLANK_OBJECT, BLANK_TILE, BLANK_TILESET } from '../maps/blanks.ts';
import type { MapGrid, MapObject, Point, Properties, TerrainSet, Tile, Tileset } from '../maps/map-types.ts';
import { tileSource } from '../maps/tiles.ts';
import type { FilePlace } from '../reading/file-error.ts';
import { binaryKindOf } from '../reading/file-kind.ts';
import type { Files } from '../reading/files.ts';
import type { GridMapPlan, GridTileOptions } from './grid-map-types.ts';

async function sheetTileset(files: Files, place: FilePlace, sheet: SheetGrid): Promise<Tileset> {
  const { url } = place;
  const { width, height } = await files.imageSize(place);
  const { frames, unsupported } = gridAtlas(url, { width, height }, sheet);
  const { frameWidth: tileWidth, frameHeight: tileHeight, margin, spacing } = sheet;
  const columns = frames.filter(({ source }) => source.y === margin).length;
  files.addImage(url, url);
  for (const sentence of unsupported) files.note(sentence);
  const grid = { tileWidth, tileHeight, margin, spacing, columns, tileCount: frames.length };
  return { ...BLANK_TILESET, ...grid, url, name: 'sheet', image: { url, width, height }, objectAnchor: { x: 0, y: 1 } };
}

async function fileTileset(files: Files, place: FilePlace, orientation: MapGrid['orientation']): Promise<Tileset> {
  if (binaryKindOf(await files.bytes(place, 'a Tiled tileset')) === 'image') {
    throw new GameError(
      'it is an image, and the size of its tiles is not known.\nGive `tileset` a spriteSheet(name, url, { frameWidth }).',
    );
  }
  const { readLoneTileset } = await importChunk(() => import('../tiled/lone-tileset.ts'), import.meta.url);
  return readLoneTileset(files, place, orientation);
}

/** Refuses a gid that a tileset lacks. `where` says who names it. */
export function checkTileOf(tileset: Tileset, gid: number, where: () => string): void {
  if (tileSource({ tilesets: [tileset] }, gid)) return;
  const size = `${tileset.tileCount} tiles of ${tileset.tileWidth} × ${tileset.tileHeight}`;
  throw new GameError(
    `${where()}, but the tileset has ${size}.\nThe first has the gid 1. Check the number, and the size of the frames.`,
  );
}

export function flagsOf(options: Pick<GridTileOptions, 'solid' | 'oneWay'>): Record<string, boolean> {
  const flags = (['solid', 'oneWay'] as const).flatMap((key) =>
    options[key] === undefined ? [] : [[key, options[key]] as const],
  );
  return Object.fromEntries(flags);
}

/** An upright rectangle is one as in Tiled, so that it merges with its neighbours. */
function shapeOf(points: readonly Point[]): MapObject {
  const upright = points.every(({ x, y }, at) => (x === points.at(at - 1)?.x) !== (y === points.at(at - 1)?.y));
  if (points.length !== 4 || !upright)
    return { ...BLANK_OBJECT, shape: points.length > 2 ? 'polygon' : 'polyline', points };
  const [a, , b] = points;
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return { ...BLANK_OBJECT, x, y, width: Math.abs(b.x - a.x), height: Math.abs(b.y - a.y) };
}

function withOptions(tile: Tile, options: GridTileOptions): Tile {
  const { shape, animation } = options;
  return {
    ...tile,
    class: options.class ?? tile.class,
    properties: { ...tile.properties, ...(options.properties as Properties), ...flagsOf(options) },
    ...(shape && { shapes: [shapeOf(shape)] }),
    ...(animation && { animation: animation.frames.map((gid) => ({ gid, duration: 1000 / animation.fps })) }),
  };
}

function terrainSetOf(terrains: GridMapPlan['terrains']): TerrainSet {
  const places = terrains.flatMap(([, joins]) => Object.values(joins).flat());
  const [edges, corners] = [0, 1].map((odd) => places.some((place) => place % 2 === odd));
  return {
    name: 'terrains',
    type: corners ? (edges ? 'mixed' : 'corner') : 'edge',
    terrains: terrains.map(([name]) => ({ name, probability: 1 })),
    tiles: terrains.flatMap(([, joins], index) =>
      Object.entries(joins).map(([gid, own]) => ({
        id: Number(gid) - 1,
        terrains: Array.from({ length: 8 }, (_, place) => (own.includes(place) ? index + 1 : 0)),
        probability: 1,
        terrain: index + 1,
      })),
    ),
  };
}

/** The map's tileset, with what the game says of its tiles. */
export async function readGridTileset(files: Files, place: FilePlace, plan: GridMapPlan): Promise<Tileset> {
  const read = await (plan.sheet
    ? sheetTileset(files, place, plan.sheet)
    : fileTileset(files, place, plan.orientation ?? 'orthogonal'));
  const tiles = { ...read.tiles };
  for (const [key, options] of Object.entries(plan.tiles)) {
    const id = Number(key) - 1;
    for (const gid of [id + 1, ...(options.animation?.frames ?? [])])
      checkTileOf(read, gid, () => `\`tiles\` names the gid ${gid}`);
    tiles[id] = withOptions(tiles[id] ?? { ...BLANK_TILE, id }, options);
  }
  for (const [name, joins] of plan.terrains)
    for (const gid of Object.keys(joins))
      checkTileOf(read, Number(gid), () => `the terrain "${name}" names the gid ${gid}`);
  const terrainSets = [...(plan.terrains.length > 0 ? [terrainSetOf(plan.terrains)] : []), ...(read.terrainSets ?? [])];
  return { ...read, tiles, ...(terrainSets.length > 0 && { terrainSets }) };
}
