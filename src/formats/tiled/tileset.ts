import { tilesAlong } from '../maps/check-map-images.ts';
import type { MapGrid, MapImage, MapObject, Point, Rect, Tile, Tileset } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { Fields, isPlain } from '../reading/fields.ts';
import { FileError, damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import type { Classes } from './classes.ts';
import { openDocument } from './document.ts';
import { measured, readImage } from './image.ts';
import { readObject, type Templates } from './objects.ts';
import { readClass, readProperties, type Origin } from './properties.ts';
import { readTerrainSets } from './terrain-sets.ts';

/** What a tileset takes from the map that uses it. */
export interface TilesetUse {
  readonly firstGid: number;
  readonly orientation: MapGrid['orientation'];
  readonly templates: Templates;
  readonly classes: Classes;
}

/** Row by row. */
const ALIGNMENTS = 'topleft top topright left center right bottomleft bottom bottomright'.split(' ');
const EDITOR_ONLY = ['type', 'version', 'tiledversion', 'editorsettings', 'transformations', 'backgroundcolor'];

function readAnchor(tileset: Fields, { orientation }: TilesetUse): Point {
  const index = ALIGNMENTS.indexOf(tileset.choice('objectalignment', ['unspecified', ...ALIGNMENTS]));
  if (index < 0) return { x: orientation === 'isometric' ? 0.5 : 0, y: 1 };
  return { x: (index % 3) / 2, y: Math.floor(index / 3) / 2 };
}

async function readShapes(tile: Fields, origin: Origin, { templates }: TilesetUse): Promise<MapObject[]> {
  const shapes: MapObject[] = [];
  for (const value of tile.child('objectgroup', {}).list('objects')) {
    const fields = Fields.named(value, 'collision shape');
    // A template's own tileset is never followed from here, so a tileset cannot lead back to itself.
    const shape = readObject(fields, origin, (await templates.of(fields, origin))?.object);
    if (shape.gid > 0) origin.files.note('A tile used as a collision shape is not supported, and is ignored.');
    else shapes.push(shape);
  }
  return shapes;
}

async function readPicture(tile: Fields, origin: Origin): Promise<{ image?: MapImage; source?: Rect }> {
  const stated = await readImage(tile, origin);
  if (!stated) return {};
  // If the map shows it, the check of the map's images reports the same error.
  const image = await measured(stated, origin).catch((error: unknown) => {
    if (error instanceof FileError) return stated;
    throw error;
  });
  const width = tile.integer('width', 0) || image.width;
  const height = tile.integer('height', 0) || image.height;
  return { image, source: { x: tile.integer('x', 0), y: tile.integer('y', 0), width, height } };
}

async function readTile(tile: Fields, origin: Origin, use: TilesetUse): Promise<Tile> {
  const result: Tile = {
    id: tile.integer('id', undefined, 0, GID_MASK - use.firstGid),
    class: readClass(tile),
    properties: readProperties(tile, origin),
    ...(await readPicture(tile, origin)),
    animation: tile.list('animation').map((value) => {
      const frame = new Fields(value, `an animation frame of ${tile.where}`);
      const id = frame.integer('tileid', undefined, 0, GID_MASK - use.firstGid);
      return { gid: use.firstGid + id, duration: frame.integer('duration') };
    }),
    shapes: await readShapes(tile, origin, use),
  };
  origin.files.noteUnread(tile, 'a tile', ['probability', 'terrain']);
  return result;
}

/** Before version 1.2, Tiled's JSON kept tiles, their properties and their types in three objects, by id. */
function tileList(tileset: Fields): readonly unknown[] {
  if (!isPlain(tileset.raw('tiles')) && !tileset.has('tileproperties')) return tileset.list('tiles');
  const [tiles, values, types] = ['tiles', 'tileproperties', 'tilepropertytypes'].map((key) => tileset.child(key, {}));
  const ids = new Set([...Object.keys(tiles.values), ...Object.keys(values.values)]);
  return [...ids].map((id) => ({
    ...tiles.child(id, {}).values,
    id,
    properties: values.raw(id),
    ...(values.has(id) && { propertytypes: types.raw(id) }),
  }));
}

export async function readTileset(tileset: Fields, origin: Origin, use: TilesetUse): Promise<Tileset> {
  let image = await readImage(tileset, origin);
  const tileWidth = tileset.integer('tilewidth', image ? undefined : 0, image ? 1 : 0);
  const tileHeight = tileset.integer('tileheight', image ? undefined : 0, image ? 1 : 0);
  const margin = tileset.integer('margin', 0);
  const spacing = tileset.integer('spacing', 0);
  let columns = tileset.integer('columns', 0);
  let tileCount = tileset.integer('tilecount', 0);
  if (image && (columns === 0 || tileCount === 0)) {
    image = await measured(image, origin);
    columns ||= tilesAlong(image.width, tileWidth, margin, spacing);
    tileCount = columns && (tileCount || columns * tilesAlong(image.height, tileHeight, margin, spacing));
  }
  const tiles: Record<number, Tile> = {};
  const listed = tileList(tileset).map((value) => Fields.named(value, 'tile'));
  for (const fields of listed) {
    const tile = await readTile(fields, origin, use);
    tiles[tile.id] = tile;
  }
  const terrainSets = readTerrainSets(tileset, listed, origin.files);
  if (tileset.child('grid', {}).string('orientation', 'orthogonal') !== 'orthogonal') {
    if (Object.values(tiles).some(({ shapes }) => shapes.length > 0)) {
      origin.files.note('Collision shapes on an isometric tileset grid are not supported: they are not projected.');
    }
  }
  const offset = tileset.child('tileoffset', {});
  const result: Tileset = {
    url: origin.url,
    name: tileset.string('name', ''),
    class: tileset.string('class', ''),
    firstGid: use.firstGid,
    tileWidth,
    tileHeight,
    tileCount: image ? tileCount : Object.keys(tiles).length,
    columns,
    margin,
    spacing,
    ...(image && { image }),
    tileOffset: { x: offset.number('x', 0), y: offset.number('y', 0) },
    objectAnchor: readAnchor(tileset, use),
    renderSize: tileset.choice('tilerendersize', ['tile', 'grid']),
    fillMode: tileset.choice('fillmode', ['stretch', 'preserve-aspect-fit']),
    properties: readProperties(tileset, origin),
    tiles,
    ...(terrainSets.length > 0 && { terrainSets }),
  };
  origin.files.noteUnread(tileset, 'a tileset', [...EDITOR_ONLY, 'firstgid']);
  return result;
}

export async function readTilesetFile(files: Files, place: FilePlace, use: TilesetUse): Promise<Tileset> {
  const document = await openDocument(files, place, 'tileset');
  return inFile(place, () => {
    if (document.has('source')) throw damaged('it names a tileset file, but tilesets cannot nest or form a cycle');
    return readTileset(document, { files, url: place.url, classes: use.classes }, use);
  });
}
