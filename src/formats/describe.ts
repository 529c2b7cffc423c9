import type { Atlas } from './atlas/atlas-types.ts';
import { atlasAt } from './atlas/read-atlas.ts';
import type { MapLayer, Properties, TileMap, Tileset } from './maps/map-types.ts';
import { solidBoxes } from './maps/solid-boxes.ts';
import { GID_MASK } from './maps/tiles.ts';
import type { Fetch } from './reading/fetch.ts';
import { readable, type FilePlace } from './reading/file-error.ts';
import { withFiles, type Files } from './reading/files.ts';
import { kindOf, parseDocument, wrongKind } from './tiled/document.ts';
import { Templates } from './tiled/objects.ts';
import { mapAt } from './tiled/read-map.ts';
import { readTilesetFile } from './tiled/tileset.ts';

const EXPECTED = 'a map, tileset, template or atlas';

export interface FileSummary {
  readonly url: string;
  readonly kind: 'map' | 'tileset' | 'template' | 'atlas';
  /** What the file holds, as plain JSON. The fields depend on `kind`. */
  readonly contents: Properties;
  readonly images: string[];
  readonly unsupported: string[];
}

export interface FileDescription {
  readonly summary: FileSummary;
  /** The same, for a person to read. */
  readonly lines: string[];
}

interface Part {
  readonly contents: Properties;
  readonly lines: string[];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('x') ? 'es' : 's'}`;
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];
}

function propertyLines(properties: Properties): string[] {
  const lines = Object.entries(properties).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return section('Properties', lines);
}

function ofTileset({ name, tileCount, tileWidth, tileHeight, image, tiles }: Tileset): Part {
  const animated = Object.values(tiles).filter((tile) => tile?.animation.length).length;
  const withShapes = Object.values(tiles).filter((tile) => tile?.shapes.length).length;
  const facts = [
    `${counted(tileCount, 'tile')} ${image ? `of ${tileWidth} × ${tileHeight}` : 'in a collection of images'}`,
    animated > 0 && `${animated} animated`,
    withShapes > 0 && `${withShapes} with collision shapes`,
  ];
  return {
    contents: { name, tileCount, tileWidth, tileHeight, collection: !image, animated, withShapes },
    lines: [`"${name}": ${facts.filter(Boolean).join(', ')}`],
  };
}

function ofLayer(layer: MapLayer): Part {
  const { name, kind, groups, visible } = layer;
  const part = (contents: Properties, holds: string): Part => ({
    contents: { name, kind, groups, visible, ...contents },
    lines: [`"${[...groups, name].join('/')}": ${holds}${visible ? '' : ', hidden'}`],
  });
  if (layer.kind === 'image') return part({}, layer.image ? 'an image' : 'no image');
  if (layer.kind === 'tiles') {
    let tiles = 0;
    for (const { gids } of layer.chunks) for (const gid of gids) if (gid & GID_MASK) tiles++;
    return part({ tiles }, counted(tiles, 'tile'));
  }
  const classes = new Map<string, number>();
  for (const object of layer.objects) if (object.class) classes.set(object.class, (classes.get(object.class) ?? 0) + 1);
  const tally = [...classes].map(([className, count]) => `${count} ${className}`).join(', ');
  const objects = layer.objects.length;
  return part({ objects, classes: Object.fromEntries(classes) }, counted(objects, 'object') + (tally && ` (${tally})`));
}

function ofMap(map: TileMap): Part {
  const { orientation, infinite, tileWidth, tileHeight, properties } = map;
  const { width, height } = map.extent;
  const layers = map.layers.map(ofLayer);
  const tilesets = map.tilesets.map(ofTileset);
  const boxes = solidBoxes(map).length;
  const linesOf = (parts: Part[]): string[] => parts.flatMap(({ lines }) => lines);
  return {
    contents: {
      ...{ orientation, infinite, width, height, tileWidth, tileHeight, properties, solidBoxes: boxes },
      layers: layers.map(({ contents }) => contents),
      tilesets: tilesets.map(({ contents }) => contents),
    },
    lines: [
      `Tiled map: ${orientation}${infinite ? ', infinite' : ''}, ${width} × ${height} cells of ${tileWidth} × ${tileHeight}`,
      ...propertyLines(properties),
      ...section('Layers', linesOf(layers)),
      ...section('Tilesets', linesOf(tilesets)),
      `Solid tiles make ${counted(boxes, 'box')}.`,
    ],
  };
}

function ofAtlas({ pages, frames, animations }: Atlas): Part {
  const plays = Object.entries(animations).map(([name, { frames: steps, repeat } = { frames: [], repeat: 0 }]) => {
    const duration = steps.reduce((sum, index) => sum + frames[index].duration, 0);
    return { name, frames: steps.length, duration, repeat };
  });
  const playLines = plays.map(({ name, frames: count, duration, repeat }) => {
    return `"${name}": ${counted(count, 'frame')}, ${duration} ms, ${repeat ? `plays ${counted(repeat, 'time')}` : 'loops'}`;
  });
  const frameLines = frames.map(({ name, width, height }) => `"${name}": ${width} × ${height}`);
  return {
    contents: { pages: pages.length, frames: frames.map(({ name }) => name), animations: plays },
    lines: [
      `Atlas: ${counted(frames.length, 'frame')} on ${counted(pages.length, 'page')}`,
      ...section('Animations', playLines),
      ...section('Frames', frameLines),
    ],
  };
}

async function partOf(kind: FileSummary['kind'], files: Files, place: FilePlace): Promise<Part> {
  if (kind === 'map') return ofMap(await mapAt(files, place));
  if (kind === 'atlas') return ofAtlas(await atlasAt(files, place));
  const use = { firstGid: 1, orientation: 'orthogonal', templates: new Templates(files) } as const;
  if (kind === 'tileset') {
    const tileset = await readTilesetFile(files, place, use);
    const { contents, lines } = ofTileset(tileset);
    const { properties } = tileset;
    return {
      contents: { ...contents, properties },
      lines: [`Tiled tileset ${lines[0]}`, ...propertyLines(properties)],
    };
  }
  const { object, tileset } = await use.templates.at(place);
  const { name, shape, width, height, properties } = object;
  const used = tileset ? ofTileset(await readTilesetFile(files, tileset.place, use)).lines : [];
  return {
    contents: { name, class: object.class, shape, width, height, properties },
    lines: [
      `Tiled template "${name}": ${shape}, ${width} × ${height}${object.class && `, class ${object.class}`}`,
      ...propertyLines(properties),
      ...section('Tileset', used),
    ],
  };
}

/** What a map, tileset, template or atlas holds. It rejects if that file, or any that it names, is missing or broken. */
export function describeFile(url: string, fetch: Fetch): Promise<FileDescription> {
  return withFiles(url, fetch, { checkImages: true }, async (files, place) => {
    const kind = kindOf(parseDocument(await files.text(place, EXPECTED)));
    if (kind !== 'map' && kind !== 'tileset' && kind !== 'template' && kind !== 'atlas')
      throw wrongKind(kind, EXPECTED);
    const { contents, lines } = await partOf(kind, files, place);
    const { images, unsupported } = files;
    return {
      summary: { url: place.url, kind, contents, images, unsupported },
      lines: [...lines, ...section('Images', images.map(readable)), ...section('Not supported', unsupported)],
    };
  });
}
