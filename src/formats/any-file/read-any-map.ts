import { ldtkAt } from '../ldtk/read-ldtk.ts';
import { LDTK_OPTIONS, TILED_OPTIONS, checkMapOptions } from '../maps/check-map-options.ts';
import type { MapOptions } from '../maps/map-options.ts';
import type { TileMap } from '../maps/map-types.ts';
import type { Fetch } from '../reading/fetch.ts';
import type { FilePlace } from '../reading/file-error.ts';
import { kindOfFile } from '../reading/file-kind.ts';
import { withFiles, type Files } from '../reading/files.ts';
import { tiledAt } from '../tiled/read-tiled.ts';

/** Reads a map with the reader that its content asks for, as the loader would. `owner` is who was given the options. */
export async function anyMapAt(files: Files, place: FilePlace, owner: string, options: MapOptions): Promise<TileMap> {
  if (kindOfFile(await files.bytes(place, 'a map')) === 'ldtk') {
    return ldtkAt(files, place, checkMapOptions(`${owner} for an LDtk project`, options, LDTK_OPTIONS));
  }
  const own = checkMapOptions(`${owner} for a Tiled file`, options, TILED_OPTIONS);
  return tiledAt(files, place, { ...own, checkImages: true });
}

/** `url` is absolute. */
export function readAnyMap(url: string, fetch: Fetch, owner: string, options: MapOptions): Promise<TileMap> {
  return withFiles(url, fetch, {}, (files, place) => anyMapAt(files, place, owner, options));
}
