import type { MapLayer, Rect, TileMap } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import type { Fetch } from '../reading/fetch.ts';
import { Fields } from '../reading/fields.ts';
import type { FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files, type ReadOptions } from '../reading/files.ts';
import { audit } from './audit.ts';
import { readColor } from './color.ts';
import { openDocument } from './document.ts';
import { readLayers } from './layers.ts';
import type { MapDraft } from './map-objects.ts';
import { Templates } from './objects.ts';
import { readProperties } from './properties.ts';
import { readTileset, readTilesetFile } from './tileset.ts';

const EDITOR_ONLY = [
  ...['type', 'version', 'tiledversion', 'compressionlevel', 'nextlayerid', 'nextobjectid', 'editorsettings'],
  ...['xmlns', 'xmlns:xsi', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'],
];

async function addTilesets(document: Fields, map: MapDraft): Promise<void> {
  const { files, url } = map;
  const entries = document.list('tilesets').map((value) => Fields.named(value, 'tileset'));
  const sources = entries.map((entry) => entry.string('source', ''));
  files.prefetch(sources, url);
  for (const [i, entry] of entries.entries()) {
    const use = { ...map, firstGid: entry.integer('firstgid', undefined, 1, GID_MASK) };
    if (sources[i] === '') map.tilesets.push(await readTileset(entry, map, use));
    else map.tilesets.push(await readTilesetFile(files, await files.locate(sources[i], url), use));
  }
  map.tilesets.sort((a, b) => a.firstGid - b.firstGid);
}

function extentOf(layers: readonly MapLayer[]): Rect {
  const chunks = layers.flatMap((layer) => (layer.kind === 'tiles' ? layer.chunks : []));
  if (chunks.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of chunks) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export async function mapAt(files: Files, place: FilePlace): Promise<TileMap> {
  const { url } = place;
  const document = await openDocument(files, place, 'map');
  const infinite = document.boolean('infinite', false);
  const grid = {
    orientation: document.choice('orientation', ['orthogonal', 'isometric', 'staggered', 'hexagonal']),
    renderOrder: document.choice('renderorder', ['right-down', 'right-up', 'left-down', 'left-up']),
    width: document.integer('width', infinite ? 0 : undefined),
    height: document.integer('height', infinite ? 0 : undefined),
    tileWidth: document.integer('tilewidth', undefined, 1),
    tileHeight: document.integer('tileheight', undefined, 1),
    staggerAxis: document.choice('staggeraxis', ['y', 'x']),
    staggerIndex: document.choice('staggerindex', ['odd', 'even']),
    hexSideLength: document.integer('hexsidelength', 0),
  };
  const draft: MapDraft = { ...grid, infinite, files, url, templates: new Templates(files), tilesets: [], cells: 0 };
  await addTilesets(document, draft);
  const layers = await readLayers(document, draft);
  const background = readColor(document, 'backgroundcolor');
  const map = {
    url,
    class: document.string('class', ''),
    ...grid,
    infinite,
    extent: infinite ? extentOf(layers) : { x: 0, y: 0, width: grid.width, height: grid.height },
    ...(background && { background }),
    parallaxOrigin: { x: document.number('parallaxoriginx', 0), y: document.number('parallaxoriginy', 0) },
    properties: readProperties(document, draft),
    tilesets: draft.tilesets,
    layers,
  };
  files.noteUnread(document, 'the map', EDITOR_ONLY);
  audit(layers, draft);
  return { ...map, images: files.images, unsupported: files.unsupported };
}

/** Reads a Tiled map, XML or JSON, with the tilesets and templates that it names. `url` is absolute. */
export function readMap(url: string, fetch: Fetch, options: ReadOptions = {}): Promise<TileMap> {
  return withFiles(url, fetch, options, mapAt);
}
