import type { TileMap } from '../maps/map-types.ts';
import { unionOf } from '../maps/union-of.ts';
import type { Fields } from '../reading/fields.ts';
import { readColor } from './color.ts';
import { readLayers } from './layers.ts';
import type { MapDraft } from './map-objects.ts';
import { addTilesets, neededTilesets, withDefaults } from './map-tilesets.ts';
import { Templates } from './objects.ts';
import { readProperties, type Origin } from './properties.ts';

const EDITOR_ONLY = [
  ...['type', 'version', 'tiledversion', 'compressionlevel', 'nextlayerid', 'nextobjectid', 'editorsettings'],
  ...['xmlns', 'xmlns:xsi', 'xsi:schemaLocation', 'xsi:noNamespaceSchemaLocation'],
];

/** One map, XML or JSON, with the tilesets and templates that it names. */
export async function mapOf(document: Fields, origin: Origin): Promise<TileMap> {
  const { files, url, classes } = origin;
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
  const draft: MapDraft = {
    ...grid,
    infinite,
    ...origin,
    templates: new Templates(files, classes),
    tilesets: [],
    cells: 0,
  };
  const unread = await addTilesets(document, draft);
  const layers = await readLayers(document, draft);
  const tilesets = neededTilesets(draft, layers, unread).map((tileset) => withDefaults(tileset, classes));
  const chunks = layers.flatMap((layer) => (layer.kind === 'tiles' ? layer.chunks : []));
  const background = readColor(document, 'backgroundcolor');
  const map = {
    url,
    class: document.string('class', ''),
    ...grid,
    infinite,
    extent: infinite ? unionOf(chunks) : { x: 0, y: 0, width: grid.width, height: grid.height },
    ...(background && { background }),
    parallaxOrigin: { x: document.number('parallaxoriginx', 0), y: document.number('parallaxoriginy', 0) },
    properties: classes.complete(document.string('class', ''), readProperties(document, draft)),
    tilesets,
    layers,
  };
  files.noteUnread(document, 'the map', EDITOR_ONLY);
  return { ...map, images: files.images, unsupported: files.unsupported };
}
