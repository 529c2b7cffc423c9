import { checkMapImages } from '../maps/check-map-images.ts';
import { joinMaps } from '../maps/join-maps.ts';
import type { LdtkMapOptions } from '../maps/map-options.ts';
import type { MapLayer, MapLevel, TileMap } from '../maps/map-types.ts';
import type { Fetch } from '../reading/fetch.ts';
import type { Fields } from '../reading/fields.ts';
import { damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files } from '../reading/files.ts';
import type { LdtkDraft } from './draft.ts';
import { describeLevel, hasArt, readLevelLayers } from './level.ts';
import { chooseLevels, levelsOf, listOf, openLdtk, type ListedLevel } from './project.ts';
import { LdtkTilesets } from './tilesets.ts';

interface OpenLevel {
  readonly listed: ListedLevel;
  readonly fields: Fields;
  readonly place: FilePlace;
}

async function openLevels(levels: readonly ListedLevel[], files: Files, project: FilePlace): Promise<OpenLevel[]> {
  const paths = levels.map(({ fields }) => (fields.has('layerInstances') ? '' : fields.string('externalRelPath', '')));
  files.prefetch(paths, project.url);
  const open: OpenLevel[] = [];
  for (const [index, listed] of levels.entries()) {
    const place = paths[index] ? await files.locate(paths[index], project.url) : project;
    const fields = paths[index] ? await openLdtk(files, place, 'ldtkLevel') : listed.fields;
    await inFile(place, () => {
      if (!fields.has('layerInstances'))
        throw damaged(`${listed.fields.where} has no layers, and names no file that has`);
    });
    open.push({ listed, fields, place });
  }
  return open;
}

/** An entity may refer to one that is read later, so all are numbered first. */
function numberEntities(level: Fields, { objectIds }: LdtkDraft, last: number): number {
  for (const layer of listOf(level, 'layerInstances', 'layer').reverse()) {
    for (const entity of listOf(layer, 'entityInstances', 'entity')) {
      objectIds.set(entity.values, ++last).set(entity.raw('iid'), last);
    }
  }
  return last;
}

function mapOfLevel(
  level: MapLevel,
  layers: MapLayer[],
  rest: Pick<TileMap, 'url' | 'tilesets' | 'images' | 'unsupported'>,
  gridSize: number,
): TileMap {
  const { background, properties } = level;
  const [width, height] = [level.width, level.height].map((length) => Math.ceil(length / gridSize));
  return {
    ...{ class: '', orientation: 'orthogonal', renderOrder: 'right-down', staggerAxis: 'y', staggerIndex: 'odd' },
    ...{ width, height, tileWidth: gridSize, tileHeight: gridSize, hexSideLength: 0, infinite: false },
    extent: { x: 0, y: 0, width, height },
    ...(background && { background }),
    parallaxOrigin: { x: level.width / 2, y: level.height / 2 },
    ...{ properties, layers, levels: [level], ...rest },
  };
}

async function joinedLevels(files: Files, place: FilePlace, options: LdtkMapOptions): Promise<TileMap> {
  const { url } = place;
  const document = await openLdtk(files, place, 'ldtk');
  const tilesets = new LdtkTilesets(document, files, url, options);
  const all = levelsOf(document, tilesets.gridSize);
  const defs = document.child('defs');
  const definitions = [...listOf(defs, 'layers', 'layer'), ...listOf(defs, 'entities', 'entity')];
  const project: LdtkDraft = {
    ...{ files, url, cells: 0, objectIds: new Map(), defaultGridSize: document.integer('defaultGridSize', 16, 1) },
    tilesets,
    definitions: new Map(definitions.map((definition) => [definition.raw('uid'), definition])),
    levelNames: new Map(all.map(({ iid, name }) => [iid, name])),
  };
  const levels = await openLevels(chooseLevels(all, options, files), files, place);
  let [objects, colored] = [0, true];
  for (const level of levels) {
    objects = await inFile(level.place, () => numberEntities(level.fields, project, objects));
    colored &&= !(await inFile(level.place, () => hasArt(level.fields)));
  }
  const read: { level: MapLevel; layers: MapLayer[] }[] = [];
  for (const { listed, fields, place: own } of levels) {
    const draft = { project, name: listed.name, origin: options.level ? { x: 0, y: 0 } : listed.position };
    await inFile(own, async () => {
      read.push({ level: describeLevel(fields, listed, draft), layers: await readLevelLayers(fields, draft, colored) });
    });
  }
  const shared = { url, tilesets: tilesets.all, images: files.images, unsupported: files.unsupported };
  const parts = read.map(({ level, layers }) => ({
    level,
    map: mapOfLevel(level, layers, shared, tilesets.gridSize),
  }));
  return options.level ? parts[0].map : joinMaps(parts[0].map, parts);
}

/** Reads one level of an LDtk project, or several as one map. `expect` hears how many images are left to fetch. */
export async function ldtkAt(
  files: Files,
  place: FilePlace,
  options: LdtkMapOptions,
  expect?: (images: number) => void,
): Promise<TileMap> {
  return checkMapImages(await joinedLevels(files, place, options), files, { renumber: false, expect });
}

/** `url` is absolute. */
export function readLdtk(
  url: string,
  fetch: Fetch,
  options: LdtkMapOptions = {},
  expect?: (images: number) => void,
): Promise<TileMap> {
  return withFiles(url, fetch, {}, (files, place) => ldtkAt(files, place, options, expect));
}
