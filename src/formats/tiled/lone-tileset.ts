import type { MapGrid, Tileset } from '../maps/map-types.ts';
import type { FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { Classes } from './classes.ts';
import { Templates } from './objects.ts';
import { readTilesetFile } from './tileset.ts';

/** A tileset's file, for a map that is not Tiled's. */
export function readLoneTileset(files: Files, place: FilePlace, orientation: MapGrid['orientation']): Promise<Tileset> {
  const classes = new Classes();
  return readTilesetFile(files, place, { firstGid: 1, orientation, classes, templates: new Templates(files, classes) });
}
