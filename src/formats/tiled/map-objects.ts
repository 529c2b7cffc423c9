import type { MapGrid, MapObject, Tileset } from '../maps/map-types.ts';
import { GID_MASK, tileOf, tileSource } from '../maps/tiles.ts';
import { spanOf } from '../maps/used-tiles.ts';
import { Fields, isPlain } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import { readObject, type Template, type Templates } from './objects.ts';
import { inherit, type Origin } from './properties.ts';
import type { CellBudget } from './tile-data.ts';
import { readTilesetFile } from './tileset.ts';

/** A map while its layers are read. */
export interface MapDraft extends Origin, CellBudget, Pick<MapGrid, 'orientation' | 'width' | 'height'> {
  readonly infinite: boolean;
  readonly templates: Templates;
  /** By ascending `firstGid`. */
  readonly tilesets: Tileset[];
}

function nextGid(last: Tileset | undefined): number {
  if (!last) return 1;
  const gid = last.firstGid + spanOf(last);
  if (gid > GID_MASK) throw overLimit('the number of its tiles', GID_MASK);
  return gid;
}

/** A template's object with its gid counted as the map counts, which gains the template's tileset if it lacks it. */
async function adopt({ object, tileset: used }: Template, map: MapDraft): Promise<MapObject> {
  if (!used) return object;
  let tileset = map.tilesets.find(({ url }) => url === used.place.url);
  if (!tileset) {
    tileset = await readTilesetFile(map.files, used.place, { ...map, firstGid: nextGid(map.tilesets.at(-1)) });
    map.tilesets.push(tileset);
  }
  return { ...object, gid: object.gid - used.firstGid + tileset.firstGid };
}

function withTile(object: MapObject, map: MapDraft): MapObject {
  if (object.gid === 0) return object;
  const tile = tileOf(map, object.gid);
  const source = tileSource(map, object.gid);
  return {
    ...object,
    class: object.class || (tile?.class ?? ''),
    width: object.width || (source?.width ?? 0),
    height: object.height || (source?.height ?? 0),
    properties: inherit(tile?.properties, object.properties),
  };
}

export async function readObjects(layer: Fields, map: MapDraft): Promise<MapObject[]> {
  const list = layer.list('objects');
  map.files.prefetch([...new Set(list.filter(isPlain).map(({ template }) => template))], map.url);
  const bases = new Map<string, MapObject | undefined>();
  const objects: MapObject[] = [];
  for (const value of list) {
    const fields = Fields.named(value, 'object');
    const path = fields.string('template', '');
    if (!bases.has(path)) {
      const template = await map.templates.of(fields, map);
      bases.set(path, template && (await adopt(template, map)));
    }
    const object = withTile(readObject(fields, map, bases.get(path)), map);
    objects.push({ ...object, properties: map.classes.complete(object.class, object.properties) });
  }
  return objects;
}
