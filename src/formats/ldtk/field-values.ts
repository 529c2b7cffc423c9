import type { Point, Properties, PropertyValue, Rect } from '../maps/map-types.ts';
import { Fields, shown } from '../reading/fields.ts';
import { candidatesFor } from '../reading/paths.ts';
import { readColor, toCss } from '../tiled/color.ts';
import { untyped } from '../maps/untyped.ts';
import type { LdtkDraft } from './draft.ts';
import { listOf } from './project.ts';

/** The cells that a Point field counts in: their size, and the top left of the first in the map's pixels. */
export interface PointGrid extends Point {
  readonly size: number;
}

export function readRect(rect: Fields): Rect {
  return {
    x: rect.number('x'),
    y: rect.number('y'),
    width: rect.integer('w', undefined, 1),
    height: rect.integer('h', undefined, 1),
  };
}

function readPoint(point: Fields, grid: PointGrid): Properties {
  const x = grid.x + (point.number('cx') + 0.5) * grid.size;
  const y = grid.y + (point.number('cy') + 0.5) * grid.size;
  return { x, y, column: Math.floor(x / grid.size), row: Math.floor(y / grid.size) };
}

function readTile(tile: Fields, project: LdtkDraft): Properties {
  const rect = readRect(tile);
  const tileset = project.tilesets.find(tile.raw('tilesetUid'));
  if (!tileset) throw tile.wrong('tilesetUid', "a tileset's uid");
  const [column, row] = [rect.x, rect.y].map((at) =>
    Math.floor((at - tileset.margin) / (tileset.tileWidth + tileset.spacing)),
  );
  const id = row * tileset.columns + column;
  return { tileset: tileset.name, id, gid: tileset.firstGid + id, ...rect };
}

function readReference(reference: Fields, { objectIds, levelNames }: LdtkDraft): Properties {
  const name = reference.string('entityIid');
  return { id: objectIds.get(name) ?? 0, name, level: levelNames.get(reference.string('levelIid', '')) ?? '' };
}

function valueOf(type: string, field: Fields, project: LdtkDraft, grid: PointGrid): PropertyValue {
  if (/^(String|Multilines|Text|(Local|Extern)?Enum\b.*)$/s.test(type)) return field.string('__value');
  switch (type) {
    case 'Int':
    case 'Float':
      if (typeof field.raw('__value') !== 'number') throw field.wrong('__value', 'a number');
      return field.raw('__value') as number;
    case 'Bool':
      return field.boolean('__value', false);
    case 'Color':
      return toCss(readColor(field, '__value') ?? { rgb: 0, alpha: 1 });
    case 'FilePath':
      return field.string('__value') && candidatesFor(field.string('__value'), project.url)[0];
    case 'Point':
      return readPoint(field.child('__value'), grid);
    case 'Tile':
      return readTile(field.child('__value'), project);
    case 'EntityRef':
      return readReference(field.child('__value'), project);
    default:
      project.files.note(`The field type ${shown(type)} is not supported: its values are kept as written.`);
      return untyped(field.raw('__value'));
  }
}

/** The fields of an entity or a level. One that is not set is left out, as is such an item of an array. */
export function readFields(owner: Fields, project: LdtkDraft, grid: PointGrid): Properties {
  const fields = listOf(owner, 'fieldInstances', 'field').filter((field) => field.has('__value'));
  const entries = fields.map((field): [string, PropertyValue] => {
    const [name, type] = [field.string('__identifier'), field.string('__type')];
    const itemType = /^Array<(.*)>$/s.exec(type)?.[1];
    if (itemType === undefined) return [name, valueOf(type, field, project, grid)];
    const items = field.list('__value').filter((item) => item !== null);
    return [name, items.map((__value) => valueOf(itemType, new Fields({ __value }, field.where), project, grid))];
  });
  return Object.fromEntries(entries);
}
