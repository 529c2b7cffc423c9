import { importChunk } from '../../chunks/import-chunk.ts';
import { GameError } from '../../errors/errors.ts';
import { checkMapImages } from '../maps/check-map-images.ts';
import type { TiledMapOptions } from '../maps/map-options.ts';
import type { TileMap } from '../maps/map-types.ts';
import type { Fetch } from '../reading/fetch.ts';
import type { Fields } from '../reading/fields.ts';
import type { FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files, type ReadOptions } from '../reading/files.ts';
import { audit } from './audit.ts';
import { Classes } from './classes.ts';
import { openDocument } from './document.ts';
import { mapOf } from './read-map.ts';

/** `project` is an absolute URL here. */
export interface TiledReading extends TiledMapOptions, Pick<ReadOptions, 'checkImages'> {
  /** Hears how many images are left to fetch, if that comes to be known. */
  readonly expect?: (images: number) => void;
}

/** Reads a Tiled map or world. */
export async function tiledAt(files: Files, place: FilePlace, options: TiledReading): Promise<TileMap> {
  const { project, checkImages, expect } = options;
  const document = await openDocument(files, place, 'map', 'world');
  const classes = await Classes.at(files, project);
  const read = async (own: Fields, url: string, idsBefore: number): Promise<TileMap> => {
    const stated = await mapOf(own, { files, url, classes, idsBefore });
    const check = { renumber: true, expect: own === document ? expect : undefined };
    const map = checkImages ? await checkMapImages(stated, files, check) : stated;
    audit(map, files);
    return map;
  };
  let map: TileMap;
  if (document.has('maps') || document.has('patterns') || document.raw('type') === 'world') {
    const { readWorld } = await importChunk(() => import('./read-world.ts'), import.meta.url);
    map = await readWorld(document, files, place.url, options, async (part, idsBefore) =>
      read(await openDocument(files, part, 'map'), part.url, idsBefore),
    );
  } else if (options.level ?? options.levels) {
    throw new GameError(
      'it is one map, and has no levels to choose from.\nRemove `level` or `levels`, or load a `.world`.',
    );
  } else map = await read(document, place.url, 0);
  if (project === undefined) classes.noteUnknown(files);
  return { ...map, unsupported: files.unsupported };
}

/** Reads a Tiled map or world, with the files that it names. `url` is absolute. */
export function readMap(url: string, fetch: Fetch, options: TiledReading = {}): Promise<TileMap> {
  return withFiles(url, fetch, {}, (files, place) => tiledAt(files, place, options));
}
