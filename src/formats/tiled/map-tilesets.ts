import { GameError } from '../../errors/errors.ts';
import { BLANK_TILESET } from '../maps/blanks.ts';
import type { MapLayer, Tile, Tileset } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { gidsIn, noteOfUnused } from '../maps/used-tiles.ts';
import { Fields, shown } from '../reading/fields.ts';
import { placed } from '../reading/file-error.ts';
import type { Classes } from './classes.ts';
import type { MapDraft } from './map-objects.ts';
import { readTileset, readTilesetFile } from './tileset.ts';

/** Such as the tiles of automapping rules, which are inside the Tiled program. */
const BUILT_IN = /^(qrc)?:\//;
/** The gids that are kept free after a tileset of unknown length. */
const UNKNOWN_COUNT = 1 << 20;

/** What stands for each tileset that was not read, and why it was not. One that is built in has no error. */
export type Unread = Map<Tileset, GameError | undefined>;

/** Whether a tileset that fails is needed is known only once the layers are read, so its error waits. */
export async function addTilesets(document: Fields, map: MapDraft): Promise<Unread> {
  const { files, url } = map;
  const unread: Unread = new Map();
  const entries = document.list('tilesets').map((value) => Fields.named(value, 'tileset'));
  const sources = entries.map((entry) => entry.string('source', ''));
  files.prefetch(
    sources.filter((source) => !BUILT_IN.test(source)),
    url,
  );
  for (const [i, entry] of entries.entries()) {
    const use = { ...map, firstGid: entry.integer('firstgid', undefined, 1, GID_MASK) };
    const standIn = (error?: GameError): Tileset => {
      const tileset = { ...BLANK_TILESET, firstGid: use.firstGid, tileCount: UNKNOWN_COUNT };
      unread.set(tileset, error);
      return tileset;
    };
    try {
      if (sources[i] === '') map.tilesets.push(await readTileset(entry, map, use));
      else if (BUILT_IN.test(sources[i])) {
        files.note(`The tileset ${shown(sources[i])} is built into Tiled, and is left out.`);
        map.tilesets.push(standIn());
      } else map.tilesets.push(await readTilesetFile(files, await files.locate(sources[i], url), use));
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      map.tilesets.push(standIn(placed({ url }, error) as GameError));
    }
  }
  map.tilesets.sort((a, b) => a.firstGid - b.firstGid);
  return unread;
}

/** The tilesets that were read. It throws for one that was not, if the layers use it. */
export function neededTilesets({ tilesets, files }: MapDraft, layers: readonly MapLayer[], unread: Unread): Tileset[] {
  const used = unread.size > 0 ? [...gidsIn(layers)] : [];
  for (const [index, tileset] of tilesets.entries()) {
    const error = unread.get(tileset);
    if (!error) continue;
    const end = tilesets[index + 1]?.firstGid ?? Infinity;
    if (used.some((gid) => gid >= tileset.firstGid && gid < end)) throw error;
    files.note(noteOfUnused(error));
  }
  return tilesets.filter((tileset) => !unread.has(tileset));
}

/** It comes after the objects are read: they inherit a tile's own properties, and the defaults of their own class. */
export function withDefaults(tileset: Tileset, classes: Classes): Tileset {
  const complete = <T extends Pick<Tile, 'class' | 'properties'>>(owner: T): T => ({
    ...owner,
    properties: classes.complete(owner.class, owner.properties),
  });
  const tiles = (Object.values(tileset.tiles) as Tile[]).map((tile) => [
    tile.id,
    { ...complete(tile), shapes: tile.shapes.map(complete) },
  ]);
  return { ...complete(tileset), tiles: Object.fromEntries(tiles) };
}
