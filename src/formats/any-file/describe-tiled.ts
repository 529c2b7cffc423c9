// The files that a Tiled map names, each on its own.
import type { TiledMapOptions } from '../maps/map-options.ts';
import type { FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { Classes } from '../tiled/classes.ts';
import { withDefaults } from '../tiled/map-tilesets.ts';
import { Templates } from '../tiled/objects.ts';
import { readTilesetFile, type TilesetUse } from '../tiled/tileset.ts';
import { ofTileset } from './describe-map.ts';
import { propertyLines, section, type Part } from './part.ts';

async function useIn(files: Files, { project }: TiledMapOptions): Promise<TilesetUse> {
  const classes = await Classes.at(files, project);
  return { firstGid: 1, orientation: 'orthogonal', classes, templates: new Templates(files, classes) };
}

export async function ofTilesetFile(files: Files, place: FilePlace, options: TiledMapOptions): Promise<Part> {
  const use = await useIn(files, options);
  const tileset = withDefaults(await readTilesetFile(files, place, use), use.classes);
  const { contents, lines } = ofTileset(tileset);
  const { properties } = tileset;
  await files.checkImages();
  return { contents: { ...contents, properties }, lines: [`Tiled tileset ${lines[0]}`, ...propertyLines(properties)] };
}

export async function ofTemplate(files: Files, place: FilePlace, options: TiledMapOptions): Promise<Part> {
  const use = await useIn(files, options);
  const { object, tileset } = await use.templates.at(place);
  const { name, shape, width, height } = object;
  const properties = use.classes.complete(object.class, object.properties);
  const used = tileset ? ofTileset(await readTilesetFile(files, tileset.place, use)).lines : [];
  await files.checkImages();
  return {
    contents: { name, class: object.class, shape, width, height, properties },
    lines: [
      `Tiled template "${name}": ${shape}, ${width} × ${height}${object.class && `, class ${object.class}`}`,
      ...propertyLines(properties),
      ...section('Tileset', used),
    ],
  };
}

export async function ofProject(files: Files, { url }: FilePlace): Promise<Part> {
  const classes = await Classes.at(files, url);
  const defaults = classes.names.map((name) => [name, classes.complete(name, {})] as const);
  const lines = defaults.map(([name, values]) => `"${name}": ${JSON.stringify(values)}`);
  return {
    contents: { classes: Object.fromEntries(defaults) },
    lines: ['Tiled project', ...section('Classes', lines)],
  };
}
